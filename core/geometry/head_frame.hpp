#pragma once

#include <optional>

#include "geometry/montage.hpp"

namespace scalpfield {

/// What a file's format or header says about its numbers.
struct FrameHints {
  std::optional<double> metres_per_unit;
  bool axes_known = false;  ///< the positions are already along the head frame's axes
};

/// Takes positions in any unit and along any axes to metres in the head frame, sets the fiducials
/// apart, and adds what it inferred to the warnings. A flat layout is scaled but never turned.
Montage to_head_frame(Montage montage, const FrameHints& hints);

/// The mean angle in degrees, seen from the centre of the head, between the electrodes and the
/// usual places of their labels. Nothing if too few of the labels are known.
std::optional<double> label_misfit(const std::vector<Electrode>& electrodes);

}  // namespace scalpfield
