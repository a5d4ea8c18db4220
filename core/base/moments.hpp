#pragma once

#include <cstdint>

#include "base/matrix.hpp"

namespace scalpfield {

/// All that a fit needs to know of the data.
struct Moments {
  Matrix second;            ///< channels x channels: the mean of v vᵀ over the frames, in µV²
  std::int64_t frames = 0;  ///< how many frames went into it
};

}  // namespace scalpfield
