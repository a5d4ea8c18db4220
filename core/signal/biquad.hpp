#pragma once

#include <complex>
#include <vector>

#include "base/matrix.hpp"

namespace scalpfield {

/// H(z) = (b0 + b1/z + b2/z²) / (1 + a1/z + a2/z²)
struct Biquad {
  double b0 = 1, b1 = 0, b2 = 0, a1 = 0, a2 = 0;
};

using Cascade = std::vector<Biquad>;

/// `frequency` is in cycles per sample.
std::complex<double> response(const Cascade& cascade, double frequency);

/// How many samples the slowest mode takes to fall to `level`.
double decay_samples(const Cascade& cascade, double level);

/// The state after `values`, one per channel, have been the input for ever: channels x 2 sections.
Matrix steady_state(const Cascade& cascade, const Vector& values);

enum class Direction { forward, backward };

/// Filters `frames` (channels x frames) in place, and advances `state`.
void run_cascade(const Cascade& cascade, Direction direction, Matrix& state, Matrix& frames);

}  // namespace scalpfield
