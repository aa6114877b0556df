# SPDX-License-Identifier: GPL-3.0-or-later
# `make help` lists the targets and the settings. Each job has its own file in mk/.

MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:

ifneq ($(and $(filter deps clean,$(MAKECMDGOALS)),$(word 2,$(MAKECMDGOALS))),)

# These two change what the other goals see, so each goal gets a make of its own, even with -j.
.PHONY: $(MAKECMDGOALS) goals-in-order
$(MAKECMDGOALS): goals-in-order ; @:
goals-in-order:
	@for goal in $(MAKECMDGOALS); do $(MAKE) $$goal || exit; done

else

.DEFAULT_GOAL := all
include mk/settings.mk mk/deps.mk mk/build.mk mk/reporter.mk mk/check.mk mk/lint.mk mk/install.mk
include mk/campaign.mk mk/bench.mk mk/compilers.mk mk/fuzz.mk

.PHONY: help demo clean
help: ## this list
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile mk/*.mk | expand -t 20
	@echo; sed -n 's/^## \([A-Z_]*=[^ ]*\) */\1\t/p' mk/*.mk | expand -t 20

demo: all ## show a finding in examples/histogram.c
	$(PLUGIN_ENV) $(CC) -fplugin=$(dir $(PLUGIN))$(notdir $(PLUGIN)) -fplugin-arg-ipa-k=2 \
	  -c examples/histogram.c -o $(BUILD)/histogram.o

clean: ## remove all that was built
	rm -rf $(BUILD) $(PLUGIN) $(REPORTER)

endif
