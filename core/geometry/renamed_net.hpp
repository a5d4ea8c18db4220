#pragma once

#include <span>
#include <string>

#include "geometry/matching.hpp"

namespace scalpfield {

/// Exports of EGI's nets often have 10-20 names in place of some numbers: E8, Fp2, E10. Gives each
/// such label the numbered electrode whose turn it takes, or else the nearest that is free. The
/// first `electrodes` of `match.sites` are the net's. `usual` matches the labels to the 10-05
/// system.
void match_renamed_electrodes(Match& match, std::span<const std::string> labels, int electrodes,
                              const Match& usual);

}  // namespace scalpfield
