#pragma once

#include <cstdint>

#include "base/matrix.hpp"

namespace scalpfield {

/// All that a fit needs to know of the data.
struct Moments {
  Matrix second;            ///< channels x channels: the mean of (v - mean)(v - mean)ᵀ, in µV²
  std::int64_t frames = 0;  ///< how many frames went into it
  Vector mean = {};         ///< what was removed from each channel, in µV; empty if nothing was
  /// Of averages: the part of `second` that the background is expected to give. Else empty.
  Matrix noise = {};
  double noise_frames = 0;  ///< about how many independent frames `noise` rests on
  bool pooled = false;      ///< of many recordings, in which left and right should count alike

  /// The mean of v vᵀ, for the data as it is. GCV is defined on this.
  Matrix about_zero() const {
    return mean.size() == 0 ? second : Matrix(second + mean * mean.transpose());
  }
};

/// The second moments of the channels' differences from their mean.
Matrix average_referenced(Matrix second);

/// Half the median variance of each channel's difference from the others: a power that neither the
/// reference nor a few broken channels can change.
Vector power_against_others(const Matrix& second);

/// Whether the channels are correlated as EEG is, and sensor noise is not.
bool channels_share_signal(const Matrix& second);

/// weights second weightsᵀ: the second moments of an operator's outputs.
Matrix moments_through(const Matrix& weights, const Matrix& second);

}  // namespace scalpfield
