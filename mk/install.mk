# SPDX-License-Identifier: GPL-3.0-or-later
# Installing and packaging. GCC, not PREFIX, decides where a plugin is found.

## DESTDIR=DIR install under this directory
## PREFIX=/usr/local where ipa-report, the header and the manual pages go
PREFIX ?= /usr/local
## BIN_DIR=DIR where ipa-report goes; default PREFIX/bin
BIN_DIR ?= $(PREFIX)/bin
## INCLUDE_DIR=DIR where ipa.h goes; default PREFIX/include
INCLUDE_DIR ?= $(PREFIX)/include
## MAN_DIR=DIR where the manual pages go; default PREFIX/share/man
MAN_DIR ?= $(PREFIX)/share/man
## PLUGIN_DIR=DIR where the plugin goes; default where -fplugin=ipa looks
PLUGIN_DIR ?= $(GCC_PLUGIN_DIR)
## SYSTEM_LIB_DIR=DIR where a link to it goes; default where dlopen looks, for -fplugin=ipa.so
SYSTEM_LIB_DIR ?= $(abspath /usr/lib/$(or $(shell $(HOST_CC) -print-multiarch), \
  $(shell $(HOST_CC) -print-multi-os-directory)))

# Only one compiler can own the name ipa.so, and the files that all of them share.
## PRIMARY=1 also install ipa.so by that name, and what goes under PREFIX; default if CC is gcc
PRIMARY ?= $(if $(filter $(GCC_PLUGIN_DIR),$(shell gcc -print-file-name=plugin)),1)

staged = $(call quote,$(DESTDIR)$(1))
INSTALLED_PLUGIN = $(call staged,$(PLUGIN_DIR)/ipa.so)
INSTALLED_LINK = $(call staged,$(SYSTEM_LIB_DIR)/ipa.so)
INSTALLED_HEADER = $(call staged,$(INCLUDE_DIR)/ipa.h)
INSTALLED_PAGE = $(call staged,$(MAN_DIR)/man7/ipa.7)
INSTALLED_REPORTER = $(call staged,$(BIN_DIR)/ipa-report)
INSTALLED_REPORTER_PAGE = $(call staged,$(MAN_DIR)/man1/ipa-report.1)

.PHONY: install uninstall dist deb check-packaging
install: all ## install for CC
	install -D -m 644 $(PLUGIN) $(INSTALLED_PLUGIN)
ifeq ($(PRIMARY),1)
	install -d $(call staged,$(SYSTEM_LIB_DIR))
	ln -sfr $(INSTALLED_PLUGIN) $(INSTALLED_LINK)
	install -D -m 644 include/ipa.h $(INSTALLED_HEADER)
	install -D -m 644 docs/ipa.7 $(INSTALLED_PAGE)
	install -D -m 755 $(REPORTER) $(INSTALLED_REPORTER)
	install -D -m 644 docs/ipa-report.1 $(INSTALLED_REPORTER_PAGE)
endif

uninstall: ## remove what install put in place
	@$(call need_program,$(CC),$$(mk/packages compiler $(CC)))
	rm -f $(INSTALLED_PLUGIN)
ifeq ($(PRIMARY),1)
	rm -f $(INSTALLED_LINK) $(INSTALLED_HEADER) $(INSTALLED_PAGE)
	rm -f $(INSTALLED_REPORTER) $(INSTALLED_REPORTER_PAGE)
endif

TARBALL := $(BUILD)/ipa-$(VERSION).tar.gz
LIST_SOURCES := $(if $(wildcard .git),git ls-files -z, \
  find * .ci .clang-* .gitignore ! -type d ! -path 'build/*' ! -path '$(BUILD)/*' ! -name ipa.so \
    ! -name ipa-report -print0)

dist: ## make a source tarball in BUILD
	$(call say,TAR,$(TARBALL))
	$(Q)mkdir -p $(BUILD) && $(LIST_SOURCES) >$(BUILD)/dist.list
	$(Q)tar -czf $(TARBALL) --null -T $(BUILD)/dist.list --owner=0 --group=0 --numeric-owner \
	  --transform 's|^|ipa-$(VERSION)/|S'

DEB_WORK := $(GLUE_BUILD)/deb

deb: all ## make a Debian package for CC in BUILD
	@$(call need_program,dpkg-shlibdeps,dpkg-dev,tests)
	$(Q)rm -rf $(DEB_WORK) && umask 022 && $(MAKE) -s install DESTDIR=$(DEB_WORK)/root PREFIX=/usr
	$(Q)mk/build-deb $(DEB_WORK) $(BUILD) $(VERSION) $(GCC_PLUGIN_DIR)

check-packaging: ## build and use the tarball, the package and a clone; takes minutes
	@$(MAKE) check-dejagnu RUNTESTFLAGS=dg.exp=packaging
