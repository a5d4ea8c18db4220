#include "oscillations/wavelets.hpp"

#include <complex>
#include <numbers>
#include <random>
#include "support/catch.hpp"

namespace scalpfield::oscillations {
namespace {

/// The convolution, straight from its definition.
std::complex<double> convolved(const Matrix& frames, Index row, Index at, const Morlet& wavelet,
                               double rate) {
  const double omega = 2 * std::numbers::pi * wavelet.frequency, sigma = wavelet.cycles / omega;
  std::complex<double> sum;
  double squares = 0;
  for (Index lag = -wavelet.reach(rate); lag <= wavelet.reach(rate); ++lag) {
    const double time = static_cast<double>(lag) / rate;
    const std::complex<double> tap =
        (std::polar(1.0, omega * time) - std::exp(-wavelet.cycles * wavelet.cycles / 2)) *
        std::exp(-time * time / (2 * sigma * sigma));
    sum += tap * frames(row, at - lag);
    squares += std::norm(tap);
  }
  return sum * std::sqrt(2 / squares);
}

}  // namespace

TEST_CASE("the bank's coefficients are the convolution's, at any step and beside an offset") {
  const Index step = GENERATE(1, 2, 3, 4, 6), length = GENERATE(1, 37, 64);
  const std::vector<Morlet> wavelets{{6, 3}, {31, 7}};
  WaveletBank bank(wavelets, 100, length, step);
  std::mt19937 random(step);
  Matrix frames(3, length + 2 * bank.padding());
  for (Index i = 0; i < frames.size(); ++i)
    frames(i) = 2e4 + static_cast<double>(random() % 200) / 100;
  bank.load(frames, 0, bank.padding());
  double worst = 0;
  for (std::size_t k = 0; k < wavelets.size(); ++k) {
    const auto found = bank.convolve(k);
    for (Index time = 0; time < bank.times(); ++time) {
      const std::complex<double> ours(found[time].real[2], found[time].imaginary[2]);
      const auto wanted = convolved(frames, 2, bank.padding() + time * step, wavelets[k], 100);
      worst = std::max(worst, std::abs(ours - wanted));
    }
  }
  CHECK(worst < 1e-5);
}

}  // namespace scalpfield::oscillations
