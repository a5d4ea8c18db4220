#pragma once

#include <cstdint>

#include "base/matrix.hpp"

namespace scalpfield {

/// All that a fit needs to know of the data.
struct Moments {
  Matrix second;            ///< channels x channels: the mean of (v - mean)(v - mean)ᵀ, in µV²
  std::int64_t frames = 0;  ///< how many frames went into it
  Vector mean = {};         ///< what was removed from each channel, in µV; empty if nothing was

  /// The mean of v vᵀ, for the data as it is. GCV is defined on this.
  Matrix about_zero() const {
    return mean.size() == 0 ? second : Matrix(second + mean * mean.transpose());
  }
};

}  // namespace scalpfield
