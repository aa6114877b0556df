/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Ties a joined graph to the compiler that runs the link, which never saw the source. */
#ifndef IPA_GCC_LTO_HOST_H
#define IPA_GCC_LTO_HOST_H

#include "plugin/gcc/diagnose/diagnostics.h"

namespace ipa {

/* Holds trees that the collector does not see, so it must not outlive its pass. */
class LinkHost final : public Host {
public:
  explicit LinkHost(const Program *program);
  ~LinkHost();
  LinkHost(const LinkHost &) = delete;
  LinkHost &operator=(const LinkHost &) = delete;

  location_t location(PositionId id) override;
  tree declaration(FunctionId function) override;
  Severity severity(const Finding &finding) override;
  bool is_new(const Probe &probe) override;

private:
  bool repeats_another_unit(const Finding &finding);

  template <typename Value> using IdMap = hash_map<int_hash<uint32_t, NO_ID, NO_ID - 1>, Value>;

  const Program *program_;
  IdMap<const char *> files_;
  IdMap<tree> declarations_;
  IdMap<StringId> shown_;         /* by the position of a probe: what the compile step said */
  Interner faults_ = {};          /* a place and a check */
  auto_vec<uint32_t> first_unit_; /* for each of those */
};

} // namespace ipa

#endif
