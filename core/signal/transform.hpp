#pragma once

#include <memory>
#include <string>
#include <vector>

#include "base/matrix.hpp"
#include "io/recording.hpp"

namespace scalpfield {

/// An operator, tied to the channels of one recording.
struct Transform {
  Matrix weights;           ///< outputs x inputs
  std::vector<int> inputs;  ///< the recording's channel for each column
  std::vector<std::string> outputs;
  std::string unit;
  /// Inputs x inputs, or empty. Missing values v are taken to be those that minimise vᵀ P v, which
  /// for a spline's P is the same as fitting it without those electrodes.
  Matrix precision;
};

/// A recording with a channel for each output. Where an input is missing, the output of the same
/// name is missing too and the others go on without it. If over half of the inputs are missing, or
/// there is no precision, so is every output that depends on one of them.
std::shared_ptr<Recording> transform(std::shared_ptr<Recording> source, const Transform& how);

/// Each channel's median over the first frames, or zero: what to subtract before squaring or
/// rounding, since amplifier offsets can be ten thousand times the signal.
Vector typical_values(Recording& recording, std::span<const int> channels, std::int64_t start);

}  // namespace scalpfield
