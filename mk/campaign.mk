# SPDX-License-Identifier: GPL-3.0-or-later
# Long runs that try to break annotate, verify and levels 1 and 3: see docs/campaign.md.

PACKAGES_campaign := python3 csmith libcsmith-dev valgrind xz-utils gcc-12-source duktape-dev \
  libstb-dev $(if $(shell command -v npm),,npm)

## CORPUS=.deps/corpus where outside code is, or is unpacked to
CORPUS ?= .deps/corpus
## ARGS=ARGUMENTS more for the plugin in campaigns and benchmarks, such as domain=sign
## PARTS=NAMES the parts of the campaign to run, such as torture,csmith
## JOBS=2 builds that the campaign runs at once
## SEED=1 picks the campaign's random programs
## CODE=NAMES the libraries to measure on, such as zlib,duktape

# $(call option,name,value) is nothing without a value, which leaves the default to the script.
option = $(if $(2),--$(1)=$(call quote,$(2)))
# $(call run_module,module) starts one of the Python programs in tests/.
run_module = $(call need_program,python3,python3,campaign); PYTHONPATH=tests python3 -B -m $(1) \
  $(call option,cc,$(CC)) $(call option,plugin,$(PLUGIN)) $(call option,corpus,$(CORPUS)) \
  $(call option,arguments,$(ARGS))

SANITIZED_PLUGIN := $(BUILD)/sanitize/ipa.so
CAMPAIGN_PARTS = $(or $(PARTS),$(DEFAULT_PARTS))

.PHONY: deps-campaign campaign campaign-slice annotate-gain
deps-campaign: ## install what the campaign needs
	$(Q)$(MAKE) deps WITH=campaign

campaign: DEFAULT_PARTS := sqlite,duktape,zlib,torture,csmith,pointers,collector,sanitizer,oracle,completeness
campaign-slice: DEFAULT_PARTS := zlib,torture,csmith,pointers,collector,oracle,completeness
campaign: ## try annotate, verify and levels 1 and 3 on thousands of programs; resumes if interrupted
campaign-slice: ## a seeded sample of the campaign
campaign campaign-slice: $(PLUGIN)
	$(if $(SANITIZE),$(error Leave SANITIZE out: PARTS=sanitizer uses that build))
	$(if $(findstring sanitizer,$(CAMPAIGN_PARTS)),$(Q)$(MAKE) SANITIZE=1 \
	  BUILD=$(BUILD)/sanitize PLUGIN=$(SANITIZED_PLUGIN))
	$(Q)$(call run_module,campaign) $(if $(filter %-slice,$@),--slice) --work=$(BUILD)/campaign \
	  $(call option,parts,$(CAMPAIGN_PARTS)) $(call option,jobs,$(JOBS)) $(call option,seed,$(SEED)) \
	  --sanitized-plugin=$(SANITIZED_PLUGIN) --sanitizer-launcher=$(call quote,$(SANITIZER_ENV))

annotate-gain: $(PLUGIN) ## measure what annotate buys over plain -O2
	$(Q)$(call run_module,campaign.gain) $(call option,code,$(CODE))
