#pragma once

#include <memory>

#include "base/matrix.hpp"
#include "io/recording.hpp"

namespace scalpfield {

/// `source` at `rate` Hz, or at the nearest rate that is a ratio of small whole numbers to its own.
/// A lower rate keeps what lies under 0.45 of it, and nothing over half. Each phase of the
/// polyphase filter is scaled to unit gain, so that a large offset leaves no ripple.
std::shared_ptr<Recording> resample(std::shared_ptr<Recording> source, double rate);

/// The gain of that filter at each frequency. All are in Hz.
Vector resampling_gain(double from, double to, const Vector& frequencies);

}  // namespace scalpfield
