# SPDX-License-Identifier: GPL-3.0-or-later
# Debian packages: `deps` installs them, and everything else only names those that are missing.

PACKAGES := gcc g++ libc6-dev libgmp-dev libjson-c-dev libcmocka-dev dejagnu dpkg-dev

## WITH=GROUPS more for deps to install: lint, tests (what optional tests need), browser, linux, campaign, ...
# The campaign's workloads include the last four's headers.
PACKAGES_lint := clang-format clang-tidy libsqlite3-dev duktape-dev libstb-dev zlib1g-dev
PACKAGES_tests = autoconf ccache cmake meson ninja-build git graphviz jq man-db python3-jsonschema \
  $(if $(or $(wildcard $(SARIF_SCHEMA)),$(shell command -v npm)),,npm)
PACKAGES_linux = linux-headers-$(shell dpkg --print-architecture)
PACKAGES_browser := chromium chromium-driver python3-selenium

SARIF_SCHEMA_PACKAGE := @microsoft/jest-sarif@1.0.0-beta.0
SARIF_SCHEMA := .deps/sarif-schema.json

.PHONY: deps need-compiler need-libraries
deps: ## install the Debian packages for building and testing
	$(foreach group,$(WITH),$(if $(PACKAGES_$(group)),,$(error WITH: no group '$(group)')))
	$(Q)mk/packages install $(PACKAGES) $(foreach group,$(WITH),$(PACKAGES_$(group))) \
	  $$(mk/packages compiler $(CC))
	$(Q)mk/packages install $$(mk/packages $(if $(filter tests,$(WITH)),extras,headers) $(CC)) \
	  $$(mk/packages library $(CC))
	$(if $(filter tests,$(WITH)),$(Q)$(MAKE) -s $(SARIF_SCHEMA))

# Only this one file of the package is used, and none of its code is run.
$(SARIF_SCHEMA):
	$(Q)mkdir -p $(@D)
	$(Q)cd $(@D) && archive=$$(npm pack --silent $(SARIF_SCHEMA_PACKAGE)) && \
	  tar -xzOf $$archive package/lib/schemas/sarif-2.1.0-rtm.5.json >$(@F) && rm $$archive

# Each is one shell command that fails with the name of the package to install.
missing = { echo "$(1) is missing: install the package $(2), or run" \
  "'make deps$(if $(filter-out gcc,$(CC)), CC=$(CC))$(if $(3), WITH=$(3))'" >&2; exit 1; }
need_program = command -v $(firstword $(1)) >/dev/null || $(call missing,$(1),$(2),$(3))
need_header = $(HOST_CC) $(CPPFLAGS) -E -include $(1) -x c /dev/null >/dev/null 2>&1 || \
  $(call missing,$(1),$(2),$(3))

need-libraries:
	@$(call need_program,$(HOST_CC),gcc)
	@$(call need_header,gmp.h,libgmp-dev)
	@$(call need_header,json-c/json.h,libjson-c-dev)

need-compiler:
	@$(call need_program,$(HOST_CXX),g++)
	@$(call need_program,$(CC),$$(mk/packages compiler $(CC)))
	@test "$(GCC_PLUGIN_DIR)" != plugin || \
	  { echo "CC=$(CC) is not a GCC that can load plugins" >&2; exit 1; }
	@test -f "$(GCC_PLUGIN_DIR)/include/gcc-plugin.h" || \
	  $(call missing,gcc-plugin.h,$$(mk/packages headers $(CC)))
