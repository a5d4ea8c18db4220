#pragma once

#include <memory>

#include "io/recording.hpp"

namespace scalpfield::head {

/// Sixteen simulated seconds on 64 channels. Two shallow sources, near C1 and C2, answer the
/// events "left", "right" and "both" above an alpha rhythm, background activity and sensor noise.
/// Both are at their peak at time 0, where the potential shows one hill and the CSD two.
std::shared_ptr<Recording> example_recording();

}  // namespace scalpfield::head
