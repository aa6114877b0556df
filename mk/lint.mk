# SPDX-License-Identifier: GPL-3.0-or-later
# Layout, clang-tidy, and the direction of includes. DejaGnu's inputs are wrong on purpose.

CLANG_FORMAT ?= clang-format
CLANG_TIDY ?= clang-tidy

find_code = $(sort $(shell find $(wildcard $(1)) -name '*.[ch]' -o -name '*.cc'))
LINTED := $(call find_code,include lattice plugin reporter tests)
FORMATTED := $(LINTED) $(call find_code,examples)
## TIDY=FILES the sources that lint-tidy looks at; default all
TIDY ?= $(filter-out %.h,$(LINTED))

# The analyser's default depth would take most of CI's time.
TIDY_DEPTH := -Xclang -analyzer-config -Xclang max-nodes=40000

.PHONY: lint lint-format lint-tidy lint-layers format need-clang-tidy
lint: lint-format lint-layers lint-tidy ## run clang-format and clang-tidy, and check the layers

lint-format: FORMAT_MODE := --dry-run --Werror
format: FORMAT_MODE := -i
format: ## lay the code out with clang-format
lint-format: ## only check the layout
format lint-format:
	@$(call need_program,$(CLANG_FORMAT),clang-format,lint)
	$(Q)$(CLANG_FORMAT) $(FORMAT_MODE) $(FORMATTED)

lint-layers: ## only check the direction of includes
	$(Q)mk/check-layers

lint-tidy: $(TIDY:%=$(BUILD)/tidy/%.ok) ## only run clang-tidy

need-clang-tidy: need-cmocka need-compiler
	@$(call need_program,$(CLANG_TIDY),clang-tidy,lint)

$(BUILD)/tidy/%.ok: % $(filter %.h,$(LINTED)) $(wildcard .clang-tidy */.clang-tidy */*/.clang-tidy) \
    | need-clang-tidy
	$(call say,TIDY,$<)
	$(Q)mkdir -p $(@D) && $(CLANG_TIDY) --quiet $< -- $(if $(filter %.cc,$<),$(CXX_DIALECT),$(C_DIALECT)) \
	  $(CPPFLAGS) $(TIDY_DEPTH) -fno-caret-diagnostics && touch $@
