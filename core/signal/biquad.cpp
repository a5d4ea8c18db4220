#include "signal/biquad.hpp"

#include <algorithm>
#include <numbers>

namespace scalpfield {
namespace {

/// Frames that pass through every section before the next are touched: they stay in the L1 cache.
constexpr Index frames_in_cache = 32;

/// Transposed direct form II on `Width` adjacent channels. A channel's recursion is serial, so the
/// SIMD lanes and the pipeline are filled across channels.
template <int Width>
void run_strip(const Cascade& cascade, Matrix& state, Index channel, double* first, Index step,
               Index count) {
  using Lanes = Eigen::Array<double, Width, 1>;
  for (Index section = 0; section < static_cast<Index>(cascade.size()); ++section) {
    const auto [b0, b1, b2, a1, a2] = cascade[section];
    Eigen::Map<Lanes> saved1(&state(channel, 2 * section));
    Eigen::Map<Lanes> saved2(&state(channel, 2 * section + 1));
    Lanes s1 = saved1;
    Lanes s2 = saved2;
    for (Index frame = 0; frame < count; ++frame) {
      Eigen::Map<Lanes> values(first + frame * step);
      const Lanes x = values;
      const Lanes y = b0 * x + s1;
      s1 = (b1 * x + s2) - a1 * y;
      s2 = b2 * x - a2 * y;
      values = y;
    }
    saved1 = s1;
    saved2 = s2;
  }
}

}  // namespace

std::complex<double> response(const Cascade& cascade, double frequency) {
  const std::complex<double> delay = std::polar(1.0, -2 * std::numbers::pi * frequency);
  std::complex<double> gain = 1;
  for (const Biquad& q : cascade) {
    gain *= (q.b0 + delay * (q.b1 + delay * q.b2)) / (1.0 + delay * (q.a1 + delay * q.a2));
  }
  return gain;
}

double decay_samples(const Cascade& cascade, double level) {
  double slowest = 0;
  for (const Biquad& q : cascade) {
    const std::complex<double> root = std::sqrt(std::complex<double>(q.a1 * q.a1 - 4 * q.a2));
    slowest = std::max({slowest, std::abs(root - q.a1) / 2, std::abs(root + q.a1) / 2});
  }
  return slowest < 1 ? std::log(level) / std::log(slowest) : INFINITY;
}

Matrix steady_state(const Cascade& cascade, const Vector& values) {
  Matrix state(values.size(), 2 * cascade.size());
  double input = 1;
  Index column = 0;
  for (const Biquad& q : cascade) {
    const double output = input * (q.b0 + q.b1 + q.b2) / (1 + q.a1 + q.a2);
    state.col(column++) = (output - q.b0 * input) * values;
    state.col(column++) = (q.b2 * input - q.a2 * output) * values;
    input = output;
  }
  return state;
}

void run_cascade(const Cascade& cascade, Direction direction, Matrix& state, Matrix& frames) {
  const bool forward = direction == Direction::forward;
  const Index rows = frames.rows();
  const Index step = forward ? rows : -rows;
  for (Index done = 0; done < frames.cols(); done += frames_in_cache) {
    const Index count = std::min(frames_in_cache, frames.cols() - done);
    double* first = frames.data() + rows * (forward ? done : frames.cols() - 1 - done);
    Index row = 0;
    for (; row + 8 <= rows; row += 8) run_strip<8>(cascade, state, row, first + row, step, count);
    for (; row < rows; ++row) run_strip<1>(cascade, state, row, first + row, step, count);
  }
  // A flat channel decays into subnormal numbers, on which processors are a hundred times slower.
  state = (state.array().abs() < 1e-150).select(0, state);
}

}  // namespace scalpfield
