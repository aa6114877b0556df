# SPDX-License-Identifier: GPL-3.0-or-later
# The benchmarks: see docs/campaign.md and docs/recall.md. Builds on campaign.mk.

PACKAGES_bench := $(PACKAGES_campaign) clang cppcheck binutils-source

## TOOLS=NAMES what bench compares with plain GCC, such as k=2,fanalyzer
## FOLDER=DIR the preprocessed files of bench-files
## SAMPLE=N how many of those it takes; default all
## SHAPES=NAMES the generated programs of bench-scale, such as chain,ladder
## METHODS=NAMES the rows of bench-methods, such as k=1,context=none
## WORK=DIR where bench-lto or bench-recall builds; default a new directory, or ~/.cache/ipa-recall
## TARGETS=all makes bench-lto build an objdump for every processor, which is far larger
## CONFIRM=no makes bench-recall skip the runs under the sanitizers
## REPEATS=N runs of each measurement, of which the fastest counts
## CAP_SECONDS=300 CPU time that one measured command may take
## CAP_MIB=8192 address space that it may take

run_bench = $(call run_module,bench.$(1)) $(call option,repeats,$(REPEATS)) \
  $(call option,cap-seconds,$(CAP_SECONDS)) $(call option,cap-mib,$(CAP_MIB))

.PHONY: deps-bench bench bench-instructions bench-files bench-scale bench-methods bench-lto bench-recall
deps-bench: ## install what the benchmarks need
	$(Q)$(MAKE) deps WITH=bench

bench: $(PLUGIN) ## time and memory on real code, beside other analysers
	$(Q)$(call run_bench,cost) $(call option,code,$(CODE)) $(call option,tools,$(TOOLS))

bench-instructions: $(PLUGIN) ## the instructions that each level adds on real code, by Valgrind
	$(Q)$(call run_module,bench.instructions) $(call option,code,$(CODE))

bench-files: $(PLUGIN) ## the share of each compile, over a folder of preprocessed files
	$(if $(FOLDER),,$(error Name the folder of .i files with FOLDER=DIR))
	$(Q)$(call run_bench,survey) $(call option,folder,$(FOLDER)) $(call option,sample,$(SAMPLE))

bench-scale: $(PLUGIN) ## time and memory on generated programs of growing size
	$(Q)$(call run_bench,scale) $(call option,shapes,$(SHAPES))

bench-methods: $(PLUGIN) ## cost and precision of each context policy and domain
	$(Q)$(call run_bench,methods) $(call option,code,$(CODE)) $(call option,methods,$(METHODS))

bench-lto: $(PLUGIN) ## build binutils' objdump with -flto: the findings and the analysis' share
	$(Q)$(call run_module,bench.whole_program) $(call option,targets,$(TARGETS)) \
	  --work=$(if $(WORK),$(call quote,$(WORK)),"$$(mktemp -d -t ipa-objdump.XXXXXX)")

bench-recall: $(PLUGIN) ## remove guards from packaged code, and count those that are noticed
	$(Q)$(call run_module,bench.recall) $(call option,code,$(CODE)) $(call option,work,$(WORK)) \
	  $(call option,confirm,$(CONFIRM))
