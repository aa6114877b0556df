# SPDX-License-Identifier: GPL-3.0-or-later
# ipa-report, which goes beside the plugin. It shares the code for logs, and none of the analysis.

REPORTER := $(patsubst ./%,%,$(dir $(PLUGIN)))ipa-report
REPORTER_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard reporter/*.c)))
REPORTER_SHARED := $(patsubst %,$(BUILD)/plugin/report/%.o,\
  json line_hash output_file sarif_files sarif_format sarif_scanning source_file uri) \
  $(patsubst %,$(BUILD)/plugin/support/%.o,arena id_table intern message path utf8)

all: $(REPORTER)

$(BUILD)/reporter/html.o: $(wildcard reporter/page/*)

$(REPORTER): $(REPORTER_OBJECTS) $(REPORTER_SHARED) $(LINK_RECORD)
	$(call say,LINK,$@)
	$(Q)mkdir -p $(@D) && $(COMPILE_C) $(CORE_LTO) $(LDFLAGS) $(filter %.o,$^) -l:libjson-c.a -o $@

-include $(REPORTER_OBJECTS:.o=.d)
