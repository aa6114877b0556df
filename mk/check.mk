# SPDX-License-Identifier: GPL-3.0-or-later
# The tests. Every runner leaves a .sum file in DejaGnu's format, and mk/summarize adds them up.

UNIT_NAMES := $(patsubst tests/unit/%_test.c,%,$(sort $(wildcard tests/unit/*_test.c)))
## UNITS=NAMES the unit test programs to run, such as options; default all
UNITS ?= $(UNIT_NAMES)
UNIT_PROGRAMS := $(UNIT_NAMES:%=$(BUILD)/tests/unit/%_test)
TEST_SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard tests/support/*.c)))

RESULTS := $(GLUE_BUILD)/results
UNIT_SUMS := $(UNITS:%=$(BUILD)/tests/unit/%.sum)
# Each runtest takes the cases that no other has claimed, so with -j they share the work evenly.
DEJAGNU_SUMS := $(patsubst %,$(RESULTS)/%/ipa.sum,$(shell seq $$(nproc)))
## RUNTESTFLAGS=FLAGS run only these DejaGnu cases, such as dg.exp=checks/shift*
CHECK_SUMS := $(if $(RUNTESTFLAGS),,$(UNIT_SUMS)) $(DEJAGNU_SUMS)

.PHONY: check check-unit check-dejagnu need-cmocka fresh-results
check: $(CHECK_SUMS) ## run the unit tests and the DejaGnu suite
check-unit: $(UNIT_SUMS) ## run the unit tests
check-dejagnu: $(DEJAGNU_SUMS) ## run the DejaGnu suite
check check-unit check-dejagnu:
	@mk/summarize $^

need-cmocka: need-libraries
	@$(call need_header,cmocka.h,libcmocka-dev)

$(UNIT_PROGRAMS:=.o) $(TEST_SUPPORT): | need-cmocka
# cmocka 2 deprecates macros whose successors version 1 lacks.
$(UNIT_PROGRAMS:=.o) $(TEST_SUPPORT): private CPPFLAGS += -DCMOCKA_DISABLE_DEPRECATION_WARNINGS

$(UNIT_PROGRAMS): %: %.o $(TEST_SUPPORT) $(CORE)
	$(call say,LINK,$@)
	$(Q)$(HOST_CC) $(SANITIZERS) $(CFLAGS) $(LDFLAGS) $^ $(CORE_LIBS) -lcmocka -o $@

$(UNIT_SUMS): %.sum: %_test always
	$(call say,TEST,$<)
	$(Q)mk/run-unit $< >$@

fresh-results:
	@$(call need_program,runtest,dejagnu)
	$(Q)rm -rf $(RESULTS) && mkdir -p $(RESULTS)/claims

RUNTEST = IPA_CC=$(call quote,$(CC)) IPA_PLUGIN=$(call quote,$(PLUGIN)) \
  IPA_ENV=$(call quote,$(PLUGIN_ENV)) LC_ALL=C runtest --tool ipa --srcdir dejagnu

# Its status is left to mk/summarize, which also notices a run that did not finish.
$(DEJAGNU_SUMS): $(PLUGIN) $(REPORTER) fresh-results
	$(call say,TEST,$(@D))
	$(Q)mkdir -p $(@D); set -f; IPA_CLAIMS=$(RESULTS)/claims $(RUNTEST) --outdir $(@D) \
	  $(RUNTESTFLAGS) >$(@D)/runtest.out 2>&1 </dev/null || true

-include $(UNIT_PROGRAMS:=.d) $(TEST_SUPPORT:.o=.d)
