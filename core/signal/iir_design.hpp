#pragma once

#include <optional>

#include "signal/biquad.hpp"

namespace scalpfield {

/// The edges of a pass band. Without `low` it is a low-pass, and without `high` a high-pass.
struct Band {
  std::optional<double> low;
  std::optional<double> high;
};

/// By the bilinear transform; each edge, in cycles per sample, falls off with `order` poles.
Cascade butterworth(const Band& band, int order);

/// Removes `frequency`; `width` lies between the -3 dB points. Both are in cycles per sample.
Biquad notch(double frequency, double width);

}  // namespace scalpfield
