#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "geometry/montage.hpp"
#include "geometry/sphere.hpp"

namespace scalpfield {

struct ChannelToPlace {
  std::string label;
  std::string kind;  ///< as channel_kind gives it
};

struct PlacementOptions {
  std::optional<Montage> montage;   ///< the user's choice: it also places EOG and the like
  std::optional<Montage> recorded;  ///< the recording's own positions
  std::map<std::string, std::string> assign;  ///< label to site; an empty site leaves it out
  std::vector<std::string> bad;
  std::optional<Sphere> sphere;  ///< instead of the fitted one
};

struct Exclusion {
  std::string label;
  std::string reason;
};

/// Where a recording's channels are on the head.
struct Placement {
  std::vector<std::string> labels;   ///< of the placed channels, as in the recording, in its order
  std::vector<std::string> sites;    ///< the montage's name for each
  Points positions;                  ///< as in the montage: not moved on to the sphere
  std::vector<Electrode> fiducials;  ///< the montage's
  Position origin{};                 ///< the montage's
  Sphere sphere;
  std::string montage;
  std::vector<std::string> bad;  ///< those of `labels` to leave out of fits
  std::vector<Exclusion> excluded;
  std::vector<Electrode> unused;  ///< sites that no channel took, such as the reference's
  std::vector<std::string> warnings;
  bool planar = false;  ///< a flat grid, as in ECoG: `refusal` does not apply to the grid method
  std::optional<Error> refusal;  ///< why spatial methods cannot run
};

/// Throws only for options that name no channel or site. A want of positions is a `refusal`.
Placement place_electrodes(std::span<const ChannelToPlace> channels,
                           const PlacementOptions& options = {});

/// The same for bare labels, whose kinds follow from their names.
Placement place_labels(std::span<const std::string> labels, const PlacementOptions& options = {});

/// The same for a channel at each electrode of `montage`.
Placement place_montage(const Montage& montage, PlacementOptions options = {});

}  // namespace scalpfield
