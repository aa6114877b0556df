# SPDX-License-Identifier: GPL-3.0-or-later
# Every supported GCC, each in a Debian that has it: see docs/compilers.md.

PACKAGES_compilers = debootstrap rsync $(PACKAGES_campaign)

## VERSIONS=14,16 the GCC versions that check-compilers tries; default all
VERSIONS ?= 11 12 13 14 15 16
## STEPS=suite,objects what it runs with each; default demo, suite, objects, campaign
STEPS ?= demo suite objects campaign
## ROOTS=/var/tmp/ipa-roots where it installs those systems
ROOTS ?= /var/tmp/ipa-roots
## MIRROR=URL the Debian mirror that they come from; default apt's own

SUITE_11 := bookworm
SUITE_12 := bookworm
SUITE_13 := trixie
SUITE_14 := trixie
SUITE_15 := testing
SUITE_16 := testing

comma := ,
words_of = $(subst $(comma), ,$(1))
suite_of = $(or $(SUITE_$(1)),$(error VERSIONS: no Debian is known to have GCC $(1)))

.PHONY: check-compilers check-objects
check-compilers: ## run the tests with GCC 11 to 16, in Debian roots outside the checkout; resumes
	@$(call need_program,debootstrap,debootstrap,compilers)
	@$(call need_program,rsync,rsync,compilers)
	@$(call need_program,python3,python3,campaign)
	$(Q)$(MAKE) -s $(SARIF_SCHEMA)
	$(Q)PYTHONPATH=tests python3 -B -m rig.corpus $(call quote,$(CORPUS)) torture suites zlib stb
	$(Q)CORPUS=$(call quote,$(CORPUS)) mk/check-compilers $(call quote,$(ROOTS)) \
	  '$(call words_of,$(STEPS))' \
	  $(foreach version,$(call words_of,$(VERSIONS)),$(call suite_of,$(version))/$(version))

check-objects: $(PLUGIN) ## check that the plugin leaves real code's objects as they are; time it
	$(Q)$(call run_module,bench.neutral) $(call option,code,$(CODE))
