# `make` builds the tools into build/. The other targets are listed in docs/development.md.
BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O3 -g -flto=auto
WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
PACKAGES = cairo libpng fontconfig freetype2 zlib libdeflate jansson libutf8proc
VERSION := $(shell sed -n 's/.*HARDCOPY_VERSION "\(.*\)"/\1/p' engine/base/version.h)

# These are expanded on first use, so that `make setup all` sees what setup installed.
once = $(eval $1 := $2)$($1)
LIBRARY_FLAGS = $(call once,LIBRARY_FLAGS,$(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(PACKAGES))))
LIBRARIES = $(call once,LIBRARIES,$(shell pkg-config --libs $(PACKAGES)) -lhpdf -lm)
MONOSPACE_FONT = $(call once,MONOSPACE_FONT,$(firstword $(shell \
    fc-list -f '%{file}\n' 'DejaVu Sans Mono:style=Book' 2>/dev/null)))
SOURCE_FLAGS = -std=c11 -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 -I. $(LIBRARY_FLAGS) \
    -DMONOSPACE_FONT_FILE='"$(MONOSPACE_FONT)"' $(CPPFLAGS)
COMPILE = $(CC) $(SOURCE_FLAGS) $(WARNINGS) -pthread -fno-math-errno $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS) -Wl,--as-needed

MAINS = cli/hardcopy.c cli/inspect.c
CORE_SOURCES = $(sort $(wildcard fonts/*.c engine/*/*.c printers/*.c printers/*/*.c))
CLI_SOURCES = $(filter-out $(MAINS),$(sort $(wildcard cli/*.c)))
FONT_TABLES = $(patsubst fonts/%.txt,$(BUILD)/fonts/%.table.o,$(sort $(wildcard fonts/*.txt)))
CORE = $(CORE_SOURCES:%.c=$(BUILD)/%.o) $(FONT_TABLES)
CLI = $(CLI_SOURCES:%.c=$(BUILD)/%.o)
TOOLS = $(BUILD)/hardcopy $(BUILD)/hardcopy-inspect

.PHONY: all setup demo clean
.SECONDARY:
.DELETE_ON_ERROR:

all: $(TOOLS)

$(BUILD)/hardcopy: $(BUILD)/cli/hardcopy.o $(CLI) $(CORE)
	$(LINK) -o $@ $^ $(LIBRARIES)

$(BUILD)/hardcopy-inspect: $(BUILD)/cli/inspect.o $(CLI) $(CORE)
	$(LINK) -o $@ $^ $(LIBRARIES)

$(BUILD)/%.o: %.c | $(filter setup,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/fonts/%.table.o: $(BUILD)/fonts/%.table.c fonts/dot_font.h fonts/stroke_font.h
	$(COMPILE) -c -o $@ $<

$(BUILD)/fonts/dots-%.table.c: fonts/dots-%.txt fonts/compile-dots.awk | $(filter setup,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	awk -v name=dots_$* -f fonts/compile-dots.awk $< >$@

$(BUILD)/fonts/strokes.table.c: fonts/strokes.txt fonts/compile-strokes.awk | $(filter setup,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	awk -f fonts/compile-strokes.awk $< >$@

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d)
