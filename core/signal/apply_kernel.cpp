#include "signal/apply_kernel.hpp"

#include <algorithm>

namespace scalpfield {
namespace {

/// Frames per product: enough to repay packing the weights, few enough to stay in the L2 cache.
constexpr Index product_frames = 256;
/// A scalar, indexed term costs about as much as this many dense ones.
constexpr Index dense_terms_per_sparse = 16;

}  // namespace

ApplyKernel::ApplyKernel(const Matrix& weights, const Vector& offsets) {
  const Index used = (weights.array() != 0).count();
  if (used <= std::max(3 * weights.rows(), weights.size() / dense_terms_per_sparse)) {
    for (Index input = 0; input < weights.cols(); ++input) {
      for (Index output = 0; output < weights.rows(); ++output) {
        if (weights(output, input) != 0) terms_.push_back({output, input, weights(output, input)});
      }
    }
    return;
  }
  weights_ = weights.cast<float>();
  offsets_ = offsets;
  offset_response_ = weights * offsets;
  common_response_ = weights * Vector::Ones(weights.cols());
}

void ApplyKernel::apply_sparse(const Eigen::Ref<const Matrix>& input,
                               Eigen::Ref<Matrix>& output) const {
  output.setZero();
  for (Index frame = 0; frame < input.cols(); ++frame) {
    const double* in = input.col(frame).data();
    double* out = output.col(frame).data();
    for (const Term& term : terms_) out[term.output] += term.weight * in[term.input];
  }
}

void ApplyKernel::apply(const Eigen::Ref<const Matrix>& input, Eigen::Ref<Matrix> output) {
  if (weights_.size() == 0) return apply_sparse(input, output);
  for (Index done = 0; done < input.cols(); done += product_frames) {
    const Index count = std::min(product_frames, input.cols() - done);
    centred_.resize(input.rows(), count);
    common_.resize(count);
    for (Index frame = 0; frame < count; ++frame) {
      const auto shifted = input.col(done + frame) - offsets_;
      common_(frame) = shifted.mean();
      centred_.col(frame) = (shifted.array() - common_(frame)).cast<float>();
    }
    product_.noalias() = weights_ * centred_;
    for (Index frame = 0; frame < count; ++frame) {
      output.col(done + frame) =
          product_.col(frame).cast<double>() + offset_response_ + common_(frame) * common_response_;
    }
  }
}

int simd_lanes() { return Eigen::internal::packet_traits<float>::size; }

}  // namespace scalpfield
