#include "oscillations/connectivity.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"
#include "base/products.hpp"
#include "base/simd.hpp"
#include "signal/stage.hpp"

namespace scalpfield::oscillations {
namespace {

constexpr double most_sums = 60e6;

/// Adds what the cross-spectra of (x, y) with `count` others give. The second and third sum lie
/// `apart` and twice that after the first.
void add_pairs(bool is_weighted, double x, double y, const double* real, const double* imaginary,
               Index count, double* __restrict sums, Index apart) {
  if (is_weighted) {
    for (Index j = 0; j < count; ++j) {
      const double lagged = y * real[j] - x * imaginary[j];
      sums[j] += lagged;
      sums[j + apart] += std::abs(lagged);
      sums[j + 2 * apart] += lagged * lagged;
    }
    return;
  }
  for (Index j = 0; j < count; ++j) {
    sums[j] += y * real[j] - x * imaginary[j];
    sums[j + apart] += x * real[j] + y * imaginary[j];
  }
}

}  // namespace

ConnectivityPass::ConnectivityPass(TrialWalk walk, Channels source, Coupling measure,
                                   const std::vector<measures::FrequencyBand>& bands,
                                   Matrix weights)
    : walk_(std::move(walk)),
      source_(std::move(source)),
      measure_(measure),
      weights_(std::move(weights)),
      rows_(weights_.size() > 0 ? weights_.rows() : std::ssize(source_.indices)),
      members_(bands.size()),
      taper_(walk_.plan().frames) {
  const Index length = taper_.size();
  const double rate = source_.recording->info().rate, step = rate / length;
  for (Index i = 0; i < length; ++i)
    taper_(i) = std::pow(std::sin(std::numbers::pi * i / (length - 1)), 2);
  for (Index bin = 1; bin <= length / 2; ++bin) {
    bool is_held = false;
    for (std::size_t k = 0; k < bands.size(); ++k) {
      if (bin * step < bands[k].low - 1e-9 || bin * step > bands[k].high + 1e-9) continue;
      members_[k].push_back(std::ssize(bins_));
      is_held = true;
    }
    if (is_held) bins_.push_back(bin);
  }
  for (std::size_t k = 0; k < bands.size(); ++k) {
    if (!members_[k].empty() && bands[k].high <= rate / 2) continue;
    throw Error(ErrorCode::invalid_argument,
                message("The band from ", bands[k].low, " to ", bands[k].high,
                        " Hz cannot be had: segments of ", 1 / step, " s give frequencies ", step,
                        " Hz apart, up to ", rate / 2,
                        " Hz, half the rate. Change the band, or lengthen the window."),
                "bands");
  }
  const std::size_t conditions = walk_.plan().conditions.size();
  if (3.0 * pair_count() * static_cast<double>(bins_.size() * conditions) > most_sums) {
    throw Error(
        ErrorCode::limit_exceeded,
        message(
            pair_count(), " pairs at ", bins_.size(), " frequencies in ", conditions,
            " conditions are too much to hold. Take fewer or narrower bands, or shorter segments."),
        "bands");
  }
  for (std::size_t i = 0; i < conditions; ++i) {
    powers_.emplace_back(Matrix::Zero(rows_, std::ssize(bins_)));
    sums_.emplace_back(Matrix::Zero(3 * pair_count(), std::ssize(bins_)));
  }
}

Index ConnectivityPass::pair_count() const {
  return weights_.size() > 0 ? rows_ : rows_ * (rows_ + 1) / 2;
}

// Rows x each bin's real and imaginary part.
Matrix ConnectivityPass::coefficients_of(const Matrix& frames) {
  Matrix traces(frames.cols(), frames.rows()), result(frames.rows(), 2 * std::ssize(bins_));
  transpose(frames.data(), frames.rows(), frames.cols(), traces.data());
  Vector trace(frames.cols());
  for (Index row = 0; row < frames.rows(); ++row) {
    trace = (traces.col(row).array() - traces.col(row).mean()) * taper_.array();
    const Eigen::VectorXcd spectrum = fourier_.forward(trace);
    for (Index k = 0; k < std::ssize(bins_); ++k) {
      result(row, 2 * k) = spectrum(bins_[k]).real();
      result(row, 2 * k + 1) = spectrum(bins_[k]).imag();
    }
  }
  return weights_.size() > 0 ? product(weights_, result) : result;
}

double ConnectivityPass::advance() {
  const measures::Epoch* epoch = walk_.next();
  if (epoch == nullptr) return walk_.fraction();
  Matrix frames;
  read_frames(*source_.recording, source_.indices, epoch->start, taper_.size(), frames);
  Matrix parts = coefficients_of(frames);
  const bool is_weighted = measure_ == Coupling::wpli || measure_ == Coupling::debiased_wpli;
  for (Index k = 0; k < std::ssize(bins_); ++k) {
    double* real = &parts(0, 2 * k);
    double* imaginary = &parts(0, 2 * k + 1);
    for (Index i = 0; i < rows_; ++i) {
      const double power = real[i] * real[i] + imaginary[i] * imaginary[i];
      powers_[epoch->condition](i, k) += power;
      if (measure_ != Coupling::plv) continue;
      real[i] /= std::sqrt(power);
      imaginary[i] /= std::sqrt(power);
    }
    // Row i against the rows up to itself; a seed is the last of those rows alone.
    double* sums = &sums_[epoch->condition](0, k);
    for (Index i = weights_.size() > 0 ? rows_ - 1 : 0; i < rows_; sums += ++i) {
      simd::outlined<add_pairs>(is_weighted, real[i], imaginary[i], real, imaginary, i + 1, sums,
                                pair_count());
    }
  }
  return walk_.fraction();
}

double ConnectivityPass::value_of(const double* sums, double powers, double trials) const {
  const double lagged = sums[0], other = sums[pair_count()], squares = sums[2 * pair_count()];
  // Rounding alone would give copies of one signal a lag.
  const bool has_lag = !(other <= 1e-12 * powers);
  switch (measure_) {
    case Coupling::coherence:
      return std::hypot(lagged, other) / powers;
    case Coupling::imaginary:
      return lagged / powers;
    case Coupling::plv:
      return std::hypot(lagged, other) / trials;
    case Coupling::wpli:
      return has_lag ? std::abs(lagged) / other : 0;
    case Coupling::debiased_wpli:
      return has_lag ? (lagged * lagged - squares) / (other * other - squares) : 0;
  }
  return NAN;
}

Matrix ConnectivityPass::coupling(int condition, std::size_t band) const {
  const bool is_seeded = weights_.size() > 0;
  const double trials = walk_.tallies()[condition][measures::Fate::kept];
  const double flip = measure_ == Coupling::imaginary ? -1 : 1;
  const Matrix& power = powers_[condition];
  Matrix result(rows_, is_seeded ? 1 : rows_);
  for (Index pair = 0, i = is_seeded ? rows_ - 1 : 0; i < rows_; ++i) {
    for (Index j = 0; j <= i; ++j, ++pair) {
      double mean = trials > 0 ? 0 : NAN;
      for (const Index k : members_[band]) {
        mean += value_of(&sums_[condition](pair, k), std::sqrt(power(i, k) * power(j, k)), trials);
      }
      mean /= static_cast<double>(members_[band].size());
      result(j, is_seeded ? 0 : i) = flip * mean + 0;
      if (!is_seeded) result(i, j) = mean;
    }
  }
  return result;
}

Matrix leakage(const Matrix& weights, const Matrix& seeds) {
  Matrix shared = product(weights, transposed(seeds));
  const Vector sizes = weights.rowwise().norm(), seed_sizes = seeds.rowwise().norm();
  for (Index i = 0; i < shared.size(); ++i) {
    shared.data()[i] =
        std::abs(shared.data()[i]) / sizes(i % sizes.size()) / seed_sizes(i / sizes.size());
  }
  return shared;
}

}  // namespace scalpfield::oscillations
