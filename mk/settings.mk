# SPDX-License-Identifier: GPL-3.0-or-later
# What the user may choose, and what follows from it.

## CC=gcc the compiler that will load the plugin, native or cross
ifeq ($(origin CC),default)
CC := gcc
endif
## HOST_CC=gcc builds the plugin's C, with CPPFLAGS and CFLAGS
HOST_CC ?= gcc
## HOST_CXX=g++ builds its C++, with CPPFLAGS, CXXFLAGS and LDFLAGS
HOST_CXX ?= g++
CFLAGS ?= -O2 -g
CXXFLAGS ?= -O2 -g

## SANITIZE=1 build with ASan and UBSan, in build/sanitize
## BUILD=build where objects and test results go
BUILD ?= build$(if $(SANITIZE),/sanitize)
## PLUGIN=ipa.so where the plugin goes; with another BUILD, into that
PLUGIN ?= $(if $(filter build,$(BUILD)),,$(BUILD)/)ipa.so
## WERROR=1 make warnings errors
WARNINGS := -Wall -Wextra $(if $(WERROR),-Werror)
## V=1 print each command
Q := $(if $(V),,@)
say = $(if $(V),,@printf '  %-6s %s\n' $(1) $(2))

# Goes before a command that loads a sanitized plugin. GCC frees little, so leaks are not sought.
SANITIZER_ENV = env LD_PRELOAD=$(shell $(HOST_CC) -print-file-name=libasan.so) \
  ASAN_OPTIONS=detect_leaks=0
ifdef SANITIZE
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
PLUGIN_ENV = $(SANITIZER_ENV)
endif

VERSION := $(shell sed -n 's/.*IPA_VERSION "\(.*\)"/\1/p' plugin/support/version.h)
GCC_PLUGIN_DIR := $(shell $(CC) -print-file-name=plugin 2>/dev/null)
GCC_NAME := $(shell { $(CC) -dumpmachine && $(CC) -dumpversion; } 2>/dev/null | paste -sd-)

quote = '$(subst ','\'',$(1))'
