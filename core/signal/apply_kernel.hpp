#pragma once

#include <vector>

#include "base/matrix.hpp"

namespace scalpfield {

/// Multiplies frames by an operator's weights: the inner loop of every spatial method.
class ApplyKernel {
 public:
  /// `weights` is outputs x inputs. `offsets` holds a typical value of each input.
  ApplyKernel(const Matrix& weights, const Vector& offsets);

  /// `input` is inputs x frames and finite; `output` is outputs x frames.
  void apply(const Eigen::Ref<const Matrix>& input, Eigen::Ref<Matrix> output);

 private:
  struct Term {
    Index output;
    Index input;
    double weight;
  };

  void apply_sparse(const Eigen::Ref<const Matrix>& input, Eigen::Ref<Matrix>& output) const;

  /// Sparse weights, applied in double precision so that the identity changes nothing.
  std::vector<Term> terms_;

  // Dense weights run in single precision, on what is left once the offsets and the common mode are
  // taken out. Their share is added back in double precision.
  Eigen::MatrixXf weights_;
  Vector offsets_;
  Vector offset_response_;
  Vector common_response_;
  Eigen::MatrixXf centred_;
  Eigen::MatrixXf product_;
  Vector common_;
};

/// How many float32 lanes Eigen's products use: 1 if it is not vectorised.
int simd_lanes();

}  // namespace scalpfield
