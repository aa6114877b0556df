# SPDX-License-Identifier: GPL-3.0-or-later
# The stored graph: fuzzing what reads it, and the sample that later releases must read.

PACKAGES_fuzz := clang libclang-rt-dev
## FUZZ_CC=clang builds the fuzzer
FUZZ_CC ?= clang
## FUZZ_SECONDS=180 how long fuzz runs
FUZZ_SECONDS ?= 180

FUZZ := $(BUILD)/fuzz
FUZZ_FLAGS := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
FUZZ_OBJECTS := $(patsubst %.c,$(FUZZ)/%.o,\
  $(CORE_SOURCES) tests/fuzz/stored_fuzzer.c tests/support/hostile_graph.c tests/support/random.c)
FORMAT_VERSION = $(shell sed -n 's/.*FORMAT_VERSION = \([0-9]*\).*/\1/p' plugin/lto/envelope.h)

.PHONY: fuzz graph-sample need-fuzzer
fuzz: $(FUZZ)/fuzzer $(FUZZ)/seeds ## fuzz the reader, validator, linker and analysis of stored graphs
	$(Q)mkdir -p $(FUZZ)/corpus
	$(FUZZ)/fuzzer -max_total_time=$(FUZZ_SECONDS) -max_len=8192 -timeout=10 -malloc_limit_mb=64 \
	  -rss_limit_mb=1024 -artifact_prefix=$(FUZZ)/ -print_final_stats=1 \
	  $(FUZZ)/corpus $(FUZZ)/seeds tests/data

need-fuzzer: need-libraries
	@$(call need_program,$(FUZZ_CC),clang,fuzz)

$(FUZZ)/%.o: %.c | need-fuzzer
	$(call say,CC,$<)
	$(Q)mkdir -p $(@D) && $(FUZZ_CC) $(C_DIALECT) $(CPPFLAGS) $(FUZZ_FLAGS) \
	  -fsanitize=fuzzer-no-link -MMD -MP -c $< -o $@

$(FUZZ)/fuzzer: $(FUZZ_OBJECTS)
	$(call say,LINK,$@)
	$(Q)$(FUZZ_CC) $(FUZZ_FLAGS) -fsanitize=fuzzer $^ $(CORE_LIBS) -o $@

$(FUZZ)/seeds: $(PLUGIN)
	$(call say,SEED,$@)
	$(Q)tests/fuzz/collect-seeds $(call quote,$(CC)) $(abspath $(PLUGIN)) $@

$(BUILD)/tests/fuzz/write_sample: %: %.o $(TEST_SUPPORT) $(CORE)
	$(call say,LINK,$@)
	$(Q)$(HOST_CC) $(SANITIZERS) $(CFLAGS) $(LDFLAGS) $^ $(CORE_LIBS) -lcmocka -o $@

graph-sample: $(BUILD)/tests/fuzz/write_sample ## store the sample graph in the current format
	$< >tests/data/graph-v$(FORMAT_VERSION).bin

-include $(FUZZ_OBJECTS:.o=.d) $(BUILD)/tests/fuzz/write_sample.d
