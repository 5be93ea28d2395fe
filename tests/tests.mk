# The tests, the fuzz targets and the benchmark. Included by the Makefile.
PYTHON = python3 -B
# UBSan's messages double the size of the code, so it traps instead. The checks are the same, and
# ASan reports the line of the trap.
UB_TRAPS = -fsanitize-undefined-trap-on-error
SANITIZERS = -O1 -g1 -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all $(UB_TRAPS)
SUPPORT = $(BUILD)/tests/support/replay.o $(API)
UNIT_TESTS = $(patsubst %.c,$(BUILD)/%,$(sort $(wildcard tests/unit/*.c)))
TEST_TOOLS = $(addprefix $(BUILD)/tests/tools/,list_damage list_vectors random_screens)
TEST_ENVIRONMENT = BUILD=$(BUILD) ASAN_OPTIONS=handle_sigill=1 \
    LSAN_OPTIONS=suppressions=$(CURDIR)/tests/support/leaks.txt:print_suppressions=0

FUZZ_TARGETS = tek4014 tek4010 vt52 vdt40c vdt52s adm3a rg512 hz2000 atari xterm rg512-rows \
    tek4107 sixel regis kitty iterm2 ln03 escp9 escp24 pcl hpgl asa passed-job terminfo \
    gzip xz bzip2 zstd ttyrec ttyrec-big bsd-script asciicast tlog timing telnet unicode iconv sauce \
    docker-json docker-stream cri gitlab unescape eight-bit script putty tmux auto
FUZZ_OPTIONS ?= -seed=1 -runs=3000

.PHONY: test test-units test-commands test-programs test-rules test-terminfo test-sanitized test-corpus test-threads test-minimal test-cross \
    test-emulated fuzz fuzz-all bench

test: test-units test-commands

test-units: $(if $(ONLY),,$(UNIT_TESTS))
	for program in $^; do $(TEST_ENVIRONMENT) $$program || exit; done

test-commands: $(TOOLS) $(if $(SANITIZED),,$(LIBRARY)) $(TEST_TOOLS)
	$(TEST_ENVIRONMENT) $(PYTHON) tests/run.py $(ONLY)

# The tests start the tool thousands of times. It starts faster with the sanitizers' runtimes linked
# statically, and without PIE, which needs relocating.
test-sanitized:
	SANITIZED=1 $(MAKE) BUILD=$(BUILD)/sanitized test \
	    CFLAGS='$(SANITIZERS) $(if $(IS_GCC),-static-libasan -static-libubsan)' \
	    LDFLAGS='$(LDFLAGS) $(if $(IS_GCC),-no-pie)'

# This one build serves three checks: races, clang's warnings, and doing without optional libraries.
test-threads:
	$(MAKE) BUILD=$(BUILD)/threads CC=clang WITHOUT=all CFLAGS='-O0 -g1 -Werror -fsanitize=thread' \
	    $(addprefix $(BUILD)/threads/,tests/unit/test_library hardcopy)
	TSAN_OPTIONS=suppressions=tests/support/races.txt $(BUILD)/threads/tests/unit/test_library
	BUILD=$(BUILD)/threads $(PYTHON) tests/run.py test_library.Optional

test-minimal:
	$(MAKE) BUILD=$(BUILD)/minimal WITHOUT=all CFLAGS=-O1 test

# Each entry is an architecture's name in Debian, its compiler's triplet, and its name in qemu.
CROSS = arm64:aarch64-linux-gnu:aarch64 armhf:arm-linux-gnueabihf:arm s390x:s390x-linux-gnu:s390x
SYSROOT_PACKAGES = libc6-dev libcairo2-dev libpng-dev libjpeg-dev libfontconfig-dev libhpdf-dev libdeflate-dev \
    libjansson-dev libutf8proc-dev liblzma-dev libbz2-dev libzstd-dev libgif-dev libunibilium-dev \
    libuchardet-dev libcmocka-dev libncurses-dev
cross_name = $(word $2,$(subst :, ,$(filter $1:%,$(CROSS))))

test-cross: $(foreach each,$(CROSS),cross-$(firstword $(subst :, ,$(each))))

$(BUILD)/sysroots/%/unpacked: | $(SETUP)
	packaging/make-sysroot $* $(@D) $(SYSROOT_PACKAGES)
	touch $@

cross-%: $(BUILD)/sysroots/%/unpacked $(TOOLS)
	root=$(abspath $(<D)) triplet=$(call cross_name,$*,2); \
	PKG_CONFIG_SYSROOT_DIR=$$root PKG_CONFIG_LIBDIR=$$root/usr/lib/$$triplet/pkgconfig:$$root/usr/share/pkgconfig \
	$(MAKE) BUILD=$(BUILD)/$* CC="$$triplet-gcc --sysroot=$$root" CFLAGS='-O2 -Werror' \
	    EMULATOR="qemu-$(call cross_name,$*,3) -L $$root" NATIVE=$(BUILD) test-emulated

# Each tool gets a wrapper script of the same name, through which the case files run it in qemu.
test-emulated: $(TOOLS) $(UNIT_TESTS) $(TEST_TOOLS)
	for program in $(UNIT_TESTS); do $(EMULATOR) $$program || exit; done
	mkdir -p $(BUILD)/emulated/tests/tools
	for tool in $(patsubst $(BUILD)/%,%,$(TOOLS) $(TEST_TOOLS)); do \
	    printf '#!/bin/sh\nexec %s %s "$$@"\n' '$(EMULATOR)' '$(abspath $(BUILD))'/$$tool >$(BUILD)/emulated/$$tool && \
	    chmod +x $(BUILD)/emulated/$$tool || exit; done
	BUILD=$(BUILD)/emulated $(PYTHON) tests/run.py test_cases
	$(NATIVE)/hardcopy -f pdf samples/response.tek >$(BUILD)/native.pdf
	$(BUILD)/emulated/hardcopy -f pdf samples/response.tek | cmp - $(BUILD)/native.pdf

test-corpus: $(TOOLS) $(TEST_TOOLS)
	@test -d '$(CORPUS)' || { echo 'usage: make test-corpus CORPUS=DIR' >&2; exit 2; }
	$(TEST_ENVIRONMENT) CORPUS='$(CORPUS)' $(PYTHON) tests/run.py --corpus

test-programs: $(TOOLS)
	$(PYTHON) tests/programs/trial.py $(BUILD)/hardcopy $(BUILD)/programs --seeds $(or $(SEEDS),1) --only '$(ONLY)' \
	    $(TRIAL_OPTIONS)

test-rules:
	$(PYTHON) tests/mutation/survivors.py $(BUILD)/mutants '$(ONLY)'

test-terminfo: $(TOOLS) $(TEST_TOOLS)
	$(TEST_ENVIRONMENT) $(PYTHON) tests/support/terminfo_trial.py

$(UNIT_TESTS): %: %.o $(SUPPORT) $(BUILD)/core.o
	$(call say,LD)$(LINK) -o $@ $^ $(LIBRARIES) -lcmocka

$(TEST_TOOLS): %: %.o $(CLI) $(BUILD)/core.o
	$(call say,LD)$(LINK) -o $@ $^ $(LIBRARIES) -lncurses

# libFuzzer's tracing of comparisons pays only in a long run. A short run covers as many edges
# without it.
FUZZ_IS_SHORT = $(filter -runs=3000,$(FUZZ_OPTIONS))
FUZZ_TRACING = -fsanitize=fuzzer-no-link -fsanitize-coverage-ignorelist=tests/fuzz/untraced.txt \
    $(if $(FUZZ_IS_SHORT),-fno-sanitize-coverage=trace-cmp)

fuzz:
	$(MAKE) BUILD=$(BUILD)/fuzz$(if $(FUZZ_IS_SHORT),,-long) CC=clang fuzz-all CFLAGS='$(SANITIZERS) $(FUZZ_TRACING)'

fuzz-all: $(FUZZ_TARGETS:%=fuzz-%)

fuzz-%: $(BUILD)/fuzzer
	@tests/fuzz/run $< $* $(FUZZ_OPTIONS)

$(BUILD)/fuzzer: $(BUILD)/tests/fuzz/fuzz.o $(SUPPORT) $(CORE)
	$(call say,LD)$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBRARIES)

bench: $(TOOLS)
	$(PYTHON) tests/bench/bench.py $(BUILD) '$(ONLY)'
