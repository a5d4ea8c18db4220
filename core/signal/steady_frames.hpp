#pragma once

#include <vector>

#include "base/matrix.hpp"

namespace scalpfield {

/// The columns of `frames` (channels x frames, in order of time, all finite) that hold no blink,
/// spike or pop. Those stand far out along one of the strongest maps, in a skewed course, or in
/// what one channel does not share with the rest. If what they stand out from is not EEG, they are
/// the signal, and stay.
std::vector<Index> steady_frames(const Matrix& frames);

}  // namespace scalpfield
