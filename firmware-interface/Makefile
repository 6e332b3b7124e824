# make posix   build/spinseq-posix: an ad9959 device on a serial port
# make pico    build/spinseq-pico.uf2: the image for a Raspberry Pi Pico
# make size    the flash and RAM that the image and the core take
# make test    the C tests, under ASan and UBSan
# make fuzzers, make lint, make format, make clean
#
# DEFINES adds settings such as -DBAUD=3000000; see docs/firmware.md.

BUILD ?= build
NANOPB_SOURCES ?= $(BUILD)/nanopb
ARM ?= arm-none-eabi-
CFLAGS ?= -O2
ifeq ($(origin CC),default)
CC := gcc
endif

PROTO := ../proto
GENERATED := $(BUILD)/generated
CORE := $(wildcard core/*.c) dds/dds.c $(GENERATED)/spinseq.pb.c
NANOPB := $(addprefix $(NANOPB_SOURCES)/,pb_common.c pb_decode.c pb_encode.c)
DRIVERS := dds/ad9959.c dds/ad9910.c
POSIX := $(CORE) dds/ad9959.c model/model.c model/ad9959_model.c $(wildcard ports/posix/*.c)
PICO := $(CORE) $(BUILD)/nanopb-arm.o dds/ad9959.c $(wildcard ports/rp2040/*.c) ports/rp2040/boot2.S
BENCH := $(CORE) $(NANOPB) $(DRIVERS) $(wildcard model/*.c) tests/bench.c
OURS := $(wildcard $(addsuffix /*.[ch],core dds model ports/* tests fuzz))
COMMON := $(filter %.h,$(OURS)) $(GENERATED)/spinseq.pb.c $(BUILD)/defines Makefile

INCLUDES := -Icore -Idds -Imodel -Itests -isystem $(GENERATED)
STRICT := -std=c99 -Wall -Wextra -Werror -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
FLAGS := $(STRICT) $(INCLUDES) -DPB_C99_STATIC_ASSERT $(DEFINES)
FROM_SOURCE := -isystem $(NANOPB_SOURCES)
SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
# A small ring wraps and fills often.
ON_BENCH := $(FLAGS) $(FROM_SOURCE) $(SANITIZE) -DCODE_BUFFER_BYTES=1024u
CORTEX := -mcpu=cortex-m0plus -mthumb -O2 -g -ffunction-sections -fdata-sections -DPB_BUFFER_ONLY -DPB_NO_ERRMSG
# With eight registers, these keep the loops that run for every segment from spilling: about a quarter fewer cycles.
CORTEX += --param max-inline-insns-single=200 -fno-inline-functions-called-once -fno-schedule-insns \
	-fno-move-loop-invariants -fno-tree-loop-im -fno-tree-pre
CORE_FLASH_LIMIT := 32768

.PHONY: posix pico size test fuzzers lint format clean FORCE
.DELETE_ON_ERROR:

posix: $(BUILD)/spinseq-posix
pico: $(BUILD)/spinseq-pico.uf2
fuzzers: $(BUILD)/fuzz_frame $(BUILD)/fuzz_code $(BUILD)/fuzz_core

# Debian's generator needs Debian's Python, whatever else is on the path.
$(GENERATED)/spinseq.pb.c: $(PROTO)/spinseq.proto $(PROTO)/spinseq.options
	@mkdir -p $(@D)
	PATH="/usr/bin:$$PATH" nanopb_generator.py --quiet -I $(PROTO) -f $(PROTO)/spinseq.options -D $(@D) $<

$(NANOPB) &:
	./get-nanopb-sources $(NANOPB_SOURCES)

# Changes when DEFINES does, so that no image keeps an earlier setting.
$(BUILD)/defines: FORCE
	@mkdir -p $(@D)
	@echo '$(DEFINES)' | cmp -s - $@ || echo '$(DEFINES)' >$@

$(BUILD)/spinseq-posix: $(POSIX) $(COMMON)
	$(CC) $(FLAGS) $(CFLAGS) -D_DEFAULT_SOURCE -o $@ $(POSIX) $(LDFLAGS) -lprotobuf-nanopb

$(BUILD)/spinseq-posix-sanitized: $(POSIX) $(COMMON)
	$(CC) $(FLAGS) $(SANITIZE) -D_DEFAULT_SOURCE -o $@ $(POSIX) -lprotobuf-nanopb

$(BUILD)/nanopb-arm.o: $(NANOPB) Makefile
	$(ARM)gcc $(CORTEX) -r -o $@ $(NANOPB)

$(BUILD)/spinseq-pico.elf: $(PICO) $(COMMON) ports/rp2040/link.ld
	$(ARM)gcc $(FLAGS) $(FROM_SOURCE) $(CORTEX) -flto -nostartfiles --specs=nano.specs -T ports/rp2040/link.ld \
		-Wl,--gc-sections,--no-warn-rwx-segments -o $@ $(PICO)

$(BUILD)/spinseq-pico.uf2: $(BUILD)/spinseq-pico.elf ports/rp2040/uf2.py
	$(ARM)objcopy -O binary $< $(BUILD)/spinseq-pico.bin
	python3 ports/rp2040/uf2.py $(BUILD)/spinseq-pico.bin $@

# The core with nanopb, both drivers and the library functions that they call, but no port.
$(BUILD)/core.o: $(CORE) $(BUILD)/nanopb-arm.o $(DRIVERS) $(COMMON)
	$(ARM)gcc $(FLAGS) $(FROM_SOURCE) $(CORTEX) -r -o $@ $(filter %.c %.o,$^) -lc_nano -lgcc

size: $(BUILD)/spinseq-pico.elf $(BUILD)/core.o
	@$(ARM)size $^
	@$(ARM)size $(BUILD)/core.o | awk 'NR == 2 && $$1 + $$2 > $(CORE_FLASH_LIMIT) { print "the core is too large"; exit 1 }'
	@$(ARM)nm -u $(BUILD)/core.o | awk '$$2 !~ /^port_/ { print "the core needs " $$2; status = 1 } END { exit status }'

$(BUILD)/tests: $(BENCH) $(wildcard tests/*.c) $(COMMON)
	$(CC) $(ON_BENCH) -o $@ $(sort $(filter %.c,$^))

$(BUILD)/fuzz_frame: core/frame.c
$(BUILD)/fuzz_code: core/code.c
$(BUILD)/fuzz_core: $(BENCH)
$(BUILD)/fuzz_%: fuzz/%.c $(COMMON)
	clang $(ON_BENCH) -fsanitize=fuzzer -o $@ $(sort $(filter %.c,$^))

test: $(BUILD)/tests
	$(BUILD)/tests $(PROTO)/golden-frames.txt

lint: $(GENERATED)/spinseq.pb.c
	clang-format --dry-run --Werror $(OURS)
	cppcheck --quiet --error-exitcode=1 --std=c99 --enable=warning,style,performance,portability --inline-suppr \
		--suppress=badBitmaskCheck -Icore -Idds -Imodel -Itests $(filter %.c,$(OURS))

format:
	clang-format -i $(OURS)

clean:
	rm -rf $(BUILD)
