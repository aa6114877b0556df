# SPDX-License-Identifier: GPL-3.0-or-later
# The plugin. Its C does not depend on CC, so only the glue is built again for each compiler.

CORE_SOURCES := $(sort $(wildcard lattice/*.c plugin/*/*.c plugin/*/*/*.c))
GLUE_SOURCES := $(sort $(wildcard plugin/gcc/*.cc plugin/gcc/*/*.cc))
GLUE_BUILD := $(BUILD)/$(or $(GCC_NAME),no-compiler)
CORE_OBJECTS := $(CORE_SOURCES:%.c=$(BUILD)/%.o)
GLUE_OBJECTS := $(GLUE_SOURCES:%.cc=$(GLUE_BUILD)/%.o)
CORE := $(BUILD)/core.o
# json-c is linked in and hidden, so it can meet no symbol of GCC or of another plugin.
CORE_LIBS := -l:libjson-c.a -lgmp -lm

# The analyses pass small structs by value, which only inlining keeps in registers.
EAGER_INLINING := --param inline-unit-growth=100 --param max-inline-insns-auto=60
## CORE_LTO=-flto=auto optimises the plugin's C as a whole; empty for quicker rebuilds
CORE_LTO ?= $(if $(SANITIZE),,-flto=auto $(EAGER_INLINING))

OBJCOPY ?= objcopy
C_DIALECT := -std=c11 -D_GNU_SOURCE -I.
CXX_DIALECT := -std=gnu++17 -fno-rtti -fno-exceptions -I. -isystem $(GCC_PLUGIN_DIR)/include \
  -idirafter mk/missing-headers
CODE_FLAGS = -fPIC -fvisibility=hidden $(WARNINGS) $(SANITIZERS) $(CPPFLAGS)
COMPILE_C = $(HOST_CC) $(C_DIALECT) $(CODE_FLAGS) $(CFLAGS)
COMPILE_CXX = $(HOST_CXX) $(CXX_DIALECT) $(CODE_FLAGS) $(CXXFLAGS)
# Inlining across files saves a sixth of the analysis' time. Done once, it serves every later link.
LINK_CORE = $(COMPILE_C) -r $(if $(CORE_LTO),$(CORE_LTO) -flinker-output=nolto-rel) $(CORE_OBJECTS)
# Loading the shared C++ library would be most of what the plugin adds to a small file, so the glue
# does without it where GCC's headers allow.
LINK_PLUGIN = $(HOST_CXX) -shared -static-libgcc $(SANITIZERS) $(CXXFLAGS) $(LDFLAGS) \
  -Wl,--as-needed,--version-script=mk/exports.map $(GLUE_OBJECTS) $(CORE) $(CORE_LIBS)
LINK_RECORD := $(BUILD)/$(subst /,_,$(PLUGIN)).command

.PHONY: all always
all: $(PLUGIN) ## build the plugin and ipa-report

# Renamed into place, because a running compiler may have the old one mapped.
$(PLUGIN): $(GLUE_OBJECTS) $(CORE) mk/exports.map $(LINK_RECORD)
	$(call say,LINK,$@)
	$(Q)mkdir -p $(@D) && $(LINK_PLUGIN) -o $@.tmp && mv $@.tmp $@

$(CORE): $(CORE_OBJECTS) $(BUILD)/core.command
	$(call say,LINK,$@)
	$(Q)$(LINK_CORE) -o $@

$(CORE_OBJECTS): LTO_FLAGS = $(CORE_LTO)
$(BUILD)/%.o: %.c $(BUILD)/c.command
	$(call say,CC,$<)
	$(Q)mkdir -p $(@D) && $(COMPILE_C) $(LTO_FLAGS) -MMD -MP -c $< -o $@

%/compat_diagnostics.o: ACCESS := -fno-access-control
# With weak references the plugin loads even into the wrong GCC, and can say what is wrong.
# Those to the C++ library stay strong, so that the linker sees whether it is needed.
WEAKEN = $(OBJCOPY) --wildcard $(foreach name,_ZS* _ZNS* _ZNKS* _ZT?S* _ZT?NS* __cxa_guard*,-W '!$(name)') -W '*'
$(GLUE_BUILD)/%.o: %.cc $(GLUE_BUILD)/c++.command
	$(call say,CXX,$<)
	$(Q)mkdir -p $(@D) && $(COMPILE_CXX) $(ACCESS) -MMD -MP -c $< -o $@ && $(WEAKEN) $@

# A .command file changes only when its text does, so new flags rebuild just what they affect.
record = @mkdir -p $(@D); text=$(call quote,$(1)); \
  [ "$$text" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$text" >$@

$(BUILD)/c.command: need-libraries
	$(call record,$(COMPILE_C) $(CORE_LTO))
# An upgrade of GCC keeps the headers' old dates, but not its own version line.
$(GLUE_BUILD)/c++.command: need-libraries need-compiler
	$(call record,$(COMPILE_CXX) $(WEAKEN) for $(shell $(CC) --version | head -n 1))
$(LINK_RECORD): always
	$(call record,$(LINK_PLUGIN))
$(BUILD)/core.command: always
	$(call record,$(LINK_CORE))

-include $(CORE_OBJECTS:.o=.d) $(GLUE_OBJECTS:.o=.d)
