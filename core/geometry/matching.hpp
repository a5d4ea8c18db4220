#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "geometry/montage.hpp"

namespace scalpfield {

/// Which electrode of a montage each label names.
struct Match {
  /// For each label, an index into `sites`, or -1. Two labels can name the same site.
  std::vector<int> site_of;
  /// The montage's electrodes, then what else a channel can sit on: fiducials, and a cap's ears.
  std::vector<Electrode> sites;
  int count = 0;        ///< of the distinct sites that were named
  double coverage = 0;  ///< the fraction of the montage's electrodes that were named
  std::string warning;  ///< says so if labels were matched by anything but their names
};

/// Matches by name, leniently, and then by alias. Labels that only number the channels (1, 2, ...
/// or A1 to B32) are taken in the montage's order where that fills it. Empty labels match nothing.
Match match_labels(std::span<const std::string> labels, const Montage& montage);

/// The built-in montage that this set of labels belongs to. Nothing if they fit none, or too small
/// a part of a numbered cap to tell which it is.
std::optional<Montage> choose_cap(std::span<const std::string> labels);

/// How many sites of the 10-05 system, or ears, the labels name.
int count_standard_sites(std::span<const std::string> labels);

}  // namespace scalpfield
