#pragma once

#include <memory>

#include "base/matrix.hpp"

namespace scalpfield {

/// The discrete Fourier transform of real signals. It keeps its plans, so reuse it.
class Fourier {
 public:
  Fourier();
  ~Fourier();

  /// Bins 0 to size/2, unscaled.
  Eigen::VectorXcd forward(const Vector& signal);
  /// The `size` samples whose forward() is `spectrum`.
  Vector inverse(const Eigen::VectorXcd& spectrum, Index size);

 private:
  struct Plans;
  std::unique_ptr<Plans> plans_;
};

}  // namespace scalpfield
