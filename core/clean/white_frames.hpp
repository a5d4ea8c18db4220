#pragma once

#include <vector>

#include "base/matrix.hpp"

namespace scalpfield::clean {

/// A share of the whitened frames, laid out for the one pass that each step of Picard takes.
struct WhiteFrames {
  static constexpr Index block = 128;

  /// Block after block, each a row of frames for every component. Zeros fill the last.
  std::vector<float> values;

  /// `frames` is components x frames. Only the last call may leave a block unfinished.
  void add(const Matrix& frames);

  /// Sums over the frames, with y = unmixing x. The columns are Σ tanh(y) yᵀ, then Σ tanh²(y), then
  /// Σ log cosh(y), and with `curvature` Σ tanh²(y) (y²)ᵀ.
  Matrix sums(const Matrix& unmixing, bool curvature) const;
};

}  // namespace scalpfield::clean
