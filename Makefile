# `make` builds the tools into build/. The other targets are listed in docs/development.md.
BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O3 -g -flto=auto
WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
VERSION := $(shell sed -n 's/.*HARDCOPY_VERSION "\(.*\)"/\1/p' engine/base/version.h)
LIBDIR ?= $(PREFIX)/lib
SETUP = $(filter setup,$(MAKECMDGOALS))

# make updates this file before it builds anything else. If `setup` is a goal, that runs first.
ifneq ($(MAKECMDGOALS),clean)
include $(BUILD)/config.mk
endif
SOURCE_FLAGS = -std=c11 -D_DEFAULT_SOURCE -D_FILE_OFFSET_BITS=64 -I. $(LIBRARY_FLAGS) \
    -DMONOSPACE_FONT_FILE='"$(MONOSPACE_FONT)"' -DFOUND_LIBRARIES='"$(FOUND)"' \
    -DABSENT_LIBRARIES='"$(ABSENT)"' $(CPPFLAGS)
COMPILE = $(CC) $(SOURCE_FLAGS) $(WARNINGS) -pthread -fPIC -fvisibility=hidden -fno-math-errno $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)

# `say` prints a short line for each file that is built. V=1 shows whole commands, and -s nothing.
SILENT = $(findstring s,$(filter-out --%,$(firstword -$(MAKEFLAGS))))
say = $(if $(filter 1,$(V))$(SILENT),,@printf '  %-4s%s\n' $1 $@; )

folders = $(shell find $1 -type d)
MAINS = cli/hardcopy.c cli/inspect.c
# Usage: either LIBRARY,FILES THAT NEED IT,THEIR STAND-INS. Gives the files to leave out: the
# stand-ins if the library was found, and otherwise the files that need it.
either = $(if $(filter $1,$(FOUND)),$3,$(filter-out $3,$2))
JSON_SOURCES = cli/json_output.c $(addprefix engine/capture/wrappers/,containers/docker_json.c \
    recorders/asciicast.c recorders/json_values.c recorders/tlog.c)
LEFT_OUT = $(call either,unibilium,$(wildcard engine/terminals/terminfo/*.c),engine/terminals/terminfo/absent.c) \
    $(call either,giflib,printers/formats/animation/gif.c,printers/formats/animation/gif_absent.c) \
    $(call either,libjpeg,engine/image_files/jpeg.c,engine/image_files/jpeg_absent.c) \
    $(call either,libutf8proc,engine/base/characters.c,engine/base/characters_absent.c) \
    $(call either,jansson,$(JSON_SOURCES),cli/json_output_absent.c engine/capture/wrappers/recorders/json_absent.c) \
    $(call either,libisal,printers/formats/deflate_stream.c,)
API_SOURCES = $(sort $(wildcard library/api/*.c))
CORE_SOURCES = $(filter-out $(LEFT_OUT) $(API_SOURCES), \
    $(sort $(wildcard fonts/*.c $(addsuffix /*.c,$(call folders,engine printers library)))))
CLI_SOURCES = $(filter-out $(LEFT_OUT) $(MAINS),$(sort $(wildcard $(addsuffix /*.c,$(call folders,cli)))))
FONT_TABLES = $(patsubst fonts/%.txt,$(BUILD)/fonts/%.table.o,$(sort $(wildcard fonts/*.txt)))
CORE = $(CORE_SOURCES:%.c=$(BUILD)/%.o) $(FONT_TABLES)
API = $(API_SOURCES:%.c=$(BUILD)/%.o)
CLI = $(CLI_SOURCES:%.c=$(BUILD)/%.o)
TOOLS = $(BUILD)/hardcopy $(BUILD)/hardcopy-inspect

C_FILES = $(sort $(wildcard $(addsuffix /*.[ch],$(call folders,cli library fonts engine printers tests))))
# .flake8 lists the Python files that are exempt from flake8 and mypy.
OLDER_PYTHON = $(shell grep -o '[a-z_/]*\.py' .flake8)
PYTHON_FILES = $(shell find * -path build -prune -o -name '*.py' -print)
NEWER_PYTHON = $(filter-out $(OLDER_PYTHON),$(PYTHON_FILES))
TYPED_PYTHON = $(filter-out tests/cli/% tests/corpus/% tests/support/%,$(NEWER_PYTHON))

.PHONY: all setup demo lint clean FORCE
.SECONDARY:
.DELETE_ON_ERROR:

all: $(TOOLS)

$(BUILD)/config.mk: FORCE | $(SETUP)
	@mkdir -p $(@D)
	@CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' LDFLAGS='$(LDFLAGS)' packaging/configure >$@.$$$$ || { rm $@.$$$$; exit 1; }; \
	    if cmp -s $@.$$$$ $@; then rm $@.$$$$; else mv $@.$$$$ $@; fi

include library/library.mk
all: $(LIBRARY)

$(BUILD)/hardcopy: $(BUILD)/cli/hardcopy.o $(CLI) $(CORE)
	$(call say,LD)$(LINK) -o $@ $^ $(LIBRARIES)

$(BUILD)/hardcopy-inspect: $(BUILD)/cli/inspect.o $(CLI) $(BUILD)/core.o
	$(call say,LD)$(LINK) -o $@ $^ $(LIBRARIES)

$(BUILD)/%.o: %.c $(BUILD)/config.mk
	@mkdir -p $(@D)
	$(call say,CC)$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/fonts/%.table.o: $(BUILD)/fonts/%.table.c fonts/dot_font.h fonts/stroke_font.h $(BUILD)/config.mk
	$(call say,CC)$(COMPILE) -c -o $@ $<

$(BUILD)/fonts/dots-%.table.c: fonts/dots-%.txt fonts/compile-dots.awk | $(SETUP)
	@mkdir -p $(@D)
	$(call say,AWK)awk -v name=dots_$* -f fonts/compile-dots.awk $< >$@

$(BUILD)/fonts/strokes.table.c: fonts/strokes.txt fonts/compile-strokes.awk | $(SETUP)
	@mkdir -p $(@D)
	$(call say,AWK)awk -f fonts/compile-strokes.awk $< >$@

# Installs the packages for building, and those for the other goals on the command line.
setup:
	packaging/install-packages build $(filter deb fuzz lint bench,$(MAKECMDGOALS)) \
	    $(if $(filter test%,$(filter-out test-cross,$(MAKECMDGOALS))),test) \
	    $(if $(filter test-cross,$(MAKECMDGOALS)),cross) $(if $(filter test-programs,$(MAKECMDGOALS)),programs)

# The README's gallery is these pictures; see docs/development.md.
demo: $(TOOLS)
	$(BUILD)/hardcopy -d $(BUILD)/demo -f png samples/*.*
	$(BUILD)/hardcopy -o $(BUILD)/demo/samples.pdf --title 'hardcopy samples' samples/*.* samples/colour samples/printers
	@mkdir -p $(BUILD)/demo/gallery
	$(BUILD)/hardcopy --width 640 --theme green --baud 76800 --fps 15 --loop -o $(BUILD)/demo/gallery/surface.gif samples/surface.tek
	$(BUILD)/hardcopy --width 1200 -o $(BUILD)/demo/gallery/response.png samples/response.tek
	$(BUILD)/hardcopy --width 1600 -o $(BUILD)/demo/gallery/chart.png samples/chart.vdt52s -c graphic
	$(BUILD)/hardcopy --width 1200 -o $(BUILD)/demo/gallery/freight.png samples/freight.hz2000 --theme green
	$(BUILD)/hardcopy --width 1200 -o $(BUILD)/demo/gallery/fourier.png samples/fourier.rg512 --theme amber
	$(BUILD)/hardcopy --width 1200 -o $(BUILD)/demo/gallery/power.png samples/printers/power.hpgl
	$(BUILD)/hardcopy --width 1200 --crop -o $(BUILD)/demo/gallery/packing.png samples/printers/packing.escp9
	$(BUILD)/hardcopy --width 1400 -o $(BUILD)/demo/gallery/build.png samples/colour/build.xterm --theme dracula --window --title 'make test' --paper roll
	$(BUILD)/hardcopy -o $(BUILD)/demo/samples.html --title 'hardcopy samples' samples/*.* samples/colour samples/printers
	@echo 'The pictures are in $(BUILD)/demo.'

lint: $(patsubst %,tidy-%,$(subst /,+,$(filter %.c,$(C_FILES))))
	clang-format --dry-run -Werror $(C_FILES)
	@# Includes run one way: cli, library, printers, engine, fonts. No format knows a terminal.
	! grep -r '#include "cli/' library printers engine fonts
	! grep -r '#include "library/' printers engine fonts
	! grep -r '#include "printers/' engine fonts
	@# Within printers/ they run from copies to media, formats, raster and sheets.
	! grep -rE '#include "printers/(printer\.h|copies/)' printers/media printers/formats printers/raster printers/lettering printers/sheets
	! grep -r '#include "printers/media/' printers/formats printers/raster printers/lettering printers/sheets
	! grep -r '#include "printers/formats/' printers/raster printers/lettering printers/sheets
	! grep -r '#include "engine/' fonts
	! grep -rE '#include "engine/(terminals|capture)/' printers/formats printers/raster engine/display
	shellcheck -s bash .ci/run packaging/configure packaging/*-* packaging/completion.bash tests/fuzz/run
	flake8 $(NEWER_PYTHON)
	$(if $(TYPED_PYTHON),mypy --strict --cache-dir $(BUILD)/mypy $(TYPED_PYTHON))

# With huge pages, clang-tidy's analyser has far fewer page faults.
tidy-%: | $(SETUP)
	GLIBC_TUNABLES=glibc.malloc.hugetlb=1:glibc.malloc.top_pad=67108864 \
	    clang-tidy --quiet $(subst +,/,$*) -- $(SOURCE_FLAGS) -fno-caret-diagnostics

clean:
	rm -rf $(BUILD)

include tests/tests.mk packaging/packaging.mk
-include $(wildcard $(patsubst %.c,$(BUILD)/%.d,$(filter %.c,$(C_FILES))))
