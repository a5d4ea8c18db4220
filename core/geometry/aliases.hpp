#pragma once

// Names outside the 10-05 system, and the sites that stand for them in a montage that lacks them.
// Names come as split_label gives a site.

#include <string>
#include <vector>

namespace scalpfield {

/// In a row that only the Berlin BCI group's caps have: FAF, CFC, PCP or OPO.
bool is_berlin_name(const std::string& site);

/// The 10-05 sites that can stand for `site`, the best first. On a Berlin cap, names such as FFC3
/// have one too, as they lie half a step nearer the midline than in the 10-05 system.
std::vector<std::string> aliases_of(const std::string& site, bool is_berlin_cap);

}  // namespace scalpfield
