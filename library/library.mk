# libhardcopy, shared and static. Included by the Makefile.
# The soname's number goes up only if a program that was built against hardcopy.h would break.
ABI = 0
OBJCOPY ?= objcopy
ifeq ($(shell uname -s),Darwin)
SONAME = libhardcopy.$(ABI).dylib
SHARED_LIBRARY = $(SONAME)
LINKER_NAME = libhardcopy.dylib
SHARED_FLAGS = -dynamiclib -install_name $(LIBDIR)/$(SONAME)
HIDE_SYMBOLS = true
else
SONAME = libhardcopy.so.$(ABI)
SHARED_LIBRARY = libhardcopy.so.$(VERSION)
LINKER_NAME = libhardcopy.so
SHARED_FLAGS = -shared -Wl,-soname,$(SONAME)
HIDE_SYMBOLS = $(OBJCOPY) --localize-hidden
endif
LIBRARY = $(BUILD)/$(SHARED_LIBRARY) $(BUILD)/libhardcopy.a
IS_GCC = $(shell $(CC) -v 2>&1 | grep '^gcc')
# gcc would leave a partial link as bytecode.
TO_MACHINE_CODE = $(if $(IS_GCC),-flinker-output=nolto-rel)
LINK_PARTLY = $(CC) -fPIC $(filter-out -fsanitize%,$(CFLAGS)) $(TO_MACHINE_CODE) -r -nostdlib

# Link-time optimisation is slow, so it is done once for the library, hardcopy-inspect and the tests.
$(BUILD)/core.o: $(CORE)
	$(call say,LD)$(LINK_PARTLY) -o $@ $^

# One object, so that the archive too can hide all names but the header's.
$(BUILD)/libhardcopy.o: $(API) $(BUILD)/core.o
	$(call say,LD)$(LINK_PARTLY) -o $@ $^
	@$(HIDE_SYMBOLS) $@

$(BUILD)/libhardcopy.a: $(BUILD)/libhardcopy.o
	$(call say,AR)rm -f $@ && $(AR) rcs $@ $<

$(BUILD)/$(SHARED_LIBRARY): $(BUILD)/libhardcopy.o
	$(call say,LD)$(LINK) $(SHARED_FLAGS) -o $@ $< $(LIBRARIES)
	@$(call link_names,$(BUILD))

link_names = for name in $(filter-out $(SHARED_LIBRARY),$(SONAME) $(LINKER_NAME)); do \
    ln -sf $(SHARED_LIBRARY) '$1'/$$name; done
