#include "oscillations/wavelets.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

#include "base/fourier.hpp"

namespace scalpfield::oscillations {
namespace {

constexpr double two_pi = 2 * std::numbers::pi;
/// Of a wavelet's peak gain: less would be lost in a float's rounding.
constexpr double least_gain = 2e-8;

Index longest_reach(std::span<const Morlet> wavelets, double rate) {
  Index reach = 0;
  for (const Morlet& wavelet : wavelets) reach = std::max(reach, wavelet.reach(rate));
  return reach;
}

/// The largest power of two that divides `step`.
std::size_t folding_for(Index step) {
  return std::size_t{1} << std::countr_zero(static_cast<std::size_t>(step));
}

/// The wavelet's spectrum, which is real: its even part's cosines plus its odd part's sines.
std::vector<double> gains_of(const Morlet& wavelet, double rate, Index size, Fourier& fourier) {
  const double sigma = wavelet.cycles / (two_pi * wavelet.frequency);
  const double mean = std::exp(-wavelet.cycles * wavelet.cycles / 2);
  Vector parts = Vector::Zero(size);
  double squares = 0;
  for (Index i = -wavelet.reach(rate); i <= wavelet.reach(rate); ++i) {
    const double time = static_cast<double>(i) / rate, angle = two_pi * wavelet.frequency * time;
    const double bell = std::exp(-time * time / (2 * sigma * sigma));
    const double even = bell * (std::cos(angle) - mean), odd = bell * std::sin(angle);
    parts((i + size) % size) = even + odd;
    squares += even * even + odd * odd;
  }
  const Eigen::VectorXcd half = fourier.forward(parts);
  const double scale = std::sqrt(2 / squares) / static_cast<double>(size);
  std::vector<double> gains(size);
  for (Index k = 0; k < half.size(); ++k) {
    gains[(size - k) % size] = scale * (half(k).real() + half(k).imag());
    gains[k] = scale * (half(k).real() - half(k).imag());
  }
  return gains;
}

}  // namespace

Index Morlet::reach(double rate) const {
  const double samples = 5 * cycles / (two_pi * frequency) / (1 / rate);
  return static_cast<Index>(std::ceil(std::min(samples, 1e9))) - 1;
}

WaveletBank::WaveletBank(std::span<const Morlet> wavelets, double rate, Index frames, Index step)
    : padding_(longest_reach(wavelets, rate)),
      times_((frames + step - 1) / step),
      stride_(step / static_cast<Index>(folding_for(step))),
      whole_(std::max(std::bit_ceil(static_cast<std::size_t>(frames + 2 * padding_)),
                      4 * folding_for(step))),
      folded_(whole_.size() / folding_for(step)),
      spectrum_(whole_.size()),
      coefficients_(folded_.size()) {
  Fourier fourier;
  const std::size_t size = whole_.size();
  for (const Morlet& wavelet : wavelets) {
    const std::vector<double> gains = gains_of(wavelet, rate, static_cast<Index>(size), fourier);
    const double least = least_gain * *std::max_element(gains.begin(), gains.end());
    Filter filter{wavelet.reach(rate), {}};
    // Taking every nth sample adds up the spectrum's n parts. The inverse transform's bin -k is the
    // forward one's bin k.
    for (std::size_t k = 0; k < size; ++k) {
      if (std::abs(gains[k]) < least) continue;
      filter.terms.push_back(
          {(size - k) % size, folded_.place(k % folded_.size()), static_cast<float>(gains[k])});
    }
    filters_.push_back(std::move(filter));
  }
}

void WaveletBank::load(const Matrix& frames, Index first, Index start) {
  std::fill(spectrum_.begin(), spectrum_.end(), Lanes{});
  const auto size = static_cast<Index>(whole_.size());
  simd::Floats offsets{};
  for (Index lane = 0; lane < std::min<Index>(4, frames.rows() - first); ++lane) {
    // A float could not hold an amplifier's offset and the signal too, so it goes straight to 0 Hz.
    double mean = 0;
    for (Index i = 0; i < frames.cols(); ++i) mean += frames(first + lane, i);
    mean /= static_cast<double>(frames.cols());
    offsets[lane] = static_cast<float>(mean * static_cast<double>(size));
    for (Index i = 0; i < frames.cols(); ++i) {
      const std::size_t place = whole_.place((i - start + size) & (size - 1));
      spectrum_[place].real[lane] = static_cast<float>(frames(first + lane, i) - mean);
    }
  }
  whole_.inverse(spectrum_.data());
  spectrum_[0].real += offsets;
}

void WaveletBank::gather(const Filter& filter, const Lanes* spectrum, Lanes* out) {
  for (const auto& [from, to, gain] : filter.terms) {
    out[to].real += spectrum[from].real * gain;
    out[to].imaginary += spectrum[from].imaginary * gain;
  }
}

std::span<const Lanes> WaveletBank::convolve(std::size_t wavelet) {
  for (Lanes& value : coefficients_) value = {};
  simd::outlined<gather>(filters_[wavelet], spectrum_.data(), coefficients_.data());
  folded_.inverse(coefficients_.data());
  for (Index i = 1; stride_ > 1 && i < times_; ++i) coefficients_[i] = coefficients_[i * stride_];
  return {coefficients_.data(), static_cast<std::size_t>(times_)};
}

}  // namespace scalpfield::oscillations
