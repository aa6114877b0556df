# SPDX-License-Identifier: GPL-3.0-or-later
# The plugin. Its C does not depend on CC, so only the glue is built again for each compiler.

CORE_SOURCES := $(sort $(wildcard lattice/*.c plugin/*/*.c))
GLUE_SOURCES := $(sort $(wildcard plugin/gcc/*.cc))
GLUE_BUILD := $(BUILD)/$(or $(GCC_NAME),no-compiler)
CORE_OBJECTS := $(CORE_SOURCES:%.c=$(BUILD)/%.o)
GLUE_OBJECTS := $(GLUE_SOURCES:%.cc=$(GLUE_BUILD)/%.o)
CORE_ARCHIVE := $(BUILD)/libipa.a
# json-c is linked in and hidden, so it can meet no symbol of GCC or of another plugin.
CORE_LIBS := -l:libjson-c.a -lgmp

OBJCOPY ?= objcopy
C_DIALECT := -std=c11 -D_GNU_SOURCE -I.
CXX_DIALECT := -std=gnu++17 -fno-rtti -fno-exceptions -I. -isystem $(GCC_PLUGIN_DIR)/include \
  -idirafter mk/missing-headers
CODE_FLAGS = -fPIC -fvisibility=hidden $(WARNINGS) $(SANITIZERS) $(CPPFLAGS)
COMPILE_C = $(HOST_CC) $(C_DIALECT) $(CODE_FLAGS) $(CFLAGS)
COMPILE_CXX = $(HOST_CXX) $(CXX_DIALECT) $(CODE_FLAGS) $(CXXFLAGS)
LINK_PLUGIN = $(HOST_CXX) -shared $(SANITIZERS) $(CXXFLAGS) $(LDFLAGS) \
  -Wl,--no-as-needed,--version-script=mk/exports.map $(GLUE_OBJECTS) $(CORE_OBJECTS) $(CORE_LIBS)
LINK_RECORD := $(BUILD)/$(subst /,_,$(PLUGIN)).command

.PHONY: all always
all: $(PLUGIN) ## build the plugin

# Renamed into place, because a running compiler may have the old one mapped.
$(PLUGIN): $(GLUE_OBJECTS) $(CORE_OBJECTS) mk/exports.map $(LINK_RECORD)
	$(call say,LINK,$@)
	$(Q)mkdir -p $(@D) && $(LINK_PLUGIN) -o $@.tmp && mv $@.tmp $@

$(CORE_ARCHIVE): $(CORE_OBJECTS) $(BUILD)/archive.command
	$(call say,AR,$@)
	$(Q)rm -f $@ && $(AR) qcs $@ $(CORE_OBJECTS)

$(BUILD)/%.o: %.c $(BUILD)/c.command
	$(call say,CC,$<)
	$(Q)mkdir -p $(@D) && $(COMPILE_C) -MMD -MP -c $< -o $@

# With weak references the plugin loads even into the wrong GCC, and can say what is wrong.
$(GLUE_BUILD)/%.o: %.cc $(GLUE_BUILD)/c++.command
	$(call say,CXX,$<)
	$(Q)mkdir -p $(@D) && $(COMPILE_CXX) -MMD -MP -c $< -o $@ && $(OBJCOPY) --weaken $@

# A .command file changes only when its text does, so new flags rebuild just what they affect.
record = @mkdir -p $(@D); text=$(call quote,$(1)); \
  [ "$$text" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$text" >$@

$(BUILD)/c.command: need-libraries
	$(call record,$(COMPILE_C))
# An upgrade of GCC keeps the headers' old dates, but not its own version line.
$(GLUE_BUILD)/c++.command: need-libraries need-compiler
	$(call record,$(COMPILE_CXX) for $(shell $(CC) --version | head -n 1))
$(LINK_RECORD): always
	$(call record,$(LINK_PLUGIN))
$(BUILD)/archive.command: always
	$(call record,$(CORE_OBJECTS))

-include $(CORE_OBJECTS:.o=.d) $(GLUE_OBJECTS:.o=.d)
