# SPDX-License-Identifier: GPL-3.0-or-later
CC = gcc
BUILD ?= build
CFLAGS ?= -O2 -g
CXXFLAGS ?= -O2 -g
COMMON = -I. -fPIC -fvisibility=hidden -Wall -Wextra -MMD -MP
PLUGIN_DIR := $(shell $(CC) -print-file-name=plugin)

CORE := $(patsubst %.c,$(BUILD)/%.o,$(wildcard lattice/*.c plugin/*/*.c))
GLUE := $(patsubst %.cc,$(BUILD)/%.o,$(wildcard plugin/gcc/*.cc))

ipa.so: $(CORE) $(GLUE)
	$(CXX) -shared $(LDFLAGS) $^ -lgmp -o $@

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) -std=c11 -D_GNU_SOURCE $(COMMON) $(CFLAGS) -c $< -o $@

$(BUILD)/%.o: %.cc
	@mkdir -p $(@D)
	$(CXX) -fno-rtti -fno-exceptions -isystem $(PLUGIN_DIR)/include $(COMMON) $(CXXFLAGS) -c $< -o $@

-include $(CORE:.o=.d) $(GLUE:.o=.d)
