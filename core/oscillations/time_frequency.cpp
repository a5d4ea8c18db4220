#include "oscillations/time_frequency.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/products.hpp"
#include "signal/stage.hpp"

namespace scalpfield::oscillations {
namespace {

[[gnu::always_inline]] inline simd::Floats root_of(simd::Floats lanes) {
#ifdef __wasm_simd128__
  return simd::Floats(wasm_f32x4_sqrt(v128_t(lanes)));
#else
  return simd::Floats{std::sqrt(lanes[0]), std::sqrt(lanes[1]), std::sqrt(lanes[2]),
                      std::sqrt(lanes[3])};
#endif
}

}  // namespace

WaveletPass::WaveletPass(TrialWalk walk, Channels source, const WaveletPlan& plan)
    : walk_(std::move(walk)),
      source_(std::move(source)),
      plan_(plan),
      bank_(plan.wavelets, source_.recording->info().rate, walk_.plan().frames, plan.step),
      counts_(walk_.plan().conditions.size() * plan.wavelets.size() * bank_.times()) {}

double WaveletPass::advance() {
  const measures::Epoch* epoch = walk_.next();
  if (epoch == nullptr) return walk_.fraction();
  const auto [from, length] = walk_.surroundings(bank_.padding());
  read_frames(*source_.recording, source_.indices, epoch->start + from, length, frames_);
  for (Index channel = 0; channel < channels(); channel += 4) {
    bank_.load(frames_, channel, -from);
    for (Index k = 0; k < wavelets(); ++k) {
      const auto times_before = [&](Index sample) {
        return std::min((std::max<Index>(sample, 0) + plan_.step - 1) / plan_.step, times());
      };
      const Index first = times_before(from + bank_.reach(k));
      const Index end = times_before(from + length - bank_.reach(k));
      if (first >= end) continue;
      take(epoch->condition, channel, k, first, bank_.convolve(k).subspan(first, end - first));
      for (Index i = first; channel == 0 && i < end; ++i) ++counts_[cell(epoch->condition, k) + i];
    }
  }
  end_trial(epoch->condition);
  return walk_.fraction();
}

TimeFrequencyPass::TimeFrequencyPass(TrialWalk walk, Channels source, const WaveletPlan& plan)
    : WaveletPass(std::move(walk), std::move(source), plan), sums_((channels() + 3) / 4) {
  const auto conditions = static_cast<int>(this->walk().plan().conditions.size());
  for (std::vector<Sums>& sums : sums_) sums.resize(cell(conditions, 0));
}

void TimeFrequencyPass::add(std::span<const Lanes> coefficients, Sums* sums) {
  for (const auto& [real, imaginary] : coefficients) {
    const simd::Floats power = real * real + imaginary * imaginary;
    // A flat channel has no phase, and adds none.
    const simd::Floats scale = 1 / root_of(power + 1e-36F);
    sums->power += power;
    sums->coefficient.real += real;
    sums->coefficient.imaginary += imaginary;
    sums->phase.real += real * scale;
    sums->phase.imaginary += imaginary * scale;
    ++sums;
  }
}

void TimeFrequencyPass::take(int condition, Index channel, Index wavelet, Index first,
                             std::span<const Lanes> coefficients) {
  simd::outlined<add>(coefficients, &sums_[channel / 4][cell(condition, wavelet) + first]);
}

TimeFrequencyPass::Means TimeFrequencyPass::means(int condition, Index channel) const {
  Means result{Matrix(times(), wavelets()), Matrix(times(), wavelets()),
               Matrix(times(), wavelets())};
  const Index lane = channel % 4;
  const auto square = [&](const Lanes& z) {
    return std::pow(static_cast<double>(z.real[lane]), 2) +
           std::pow(static_cast<double>(z.imaginary[lane]), 2);
  };
  for (Index k = 0; k < wavelets(); ++k) {
    for (Index i = 0; i < times(); ++i) {
      const Sums& sums = sums_[channel / 4][cell(condition, k) + i];
      const double trials = count(condition, k, i);
      result.power(i, k) = sums.power[lane] / trials;
      result.induced(i, k) =
          std::max(result.power(i, k) - square(sums.coefficient) / trials / trials, 0.0);
      result.itc(i, k) = std::sqrt(square(sums.phase)) / trials;
    }
  }
  return result;
}

BoxPass::BoxPass(TrialWalk walk, Channels source, const WaveletPlan& plan,
                 std::vector<measures::FrameRange> boxes)
    : WaveletPass(std::move(walk), std::move(source), plan), boxes_(std::move(boxes)) {
  for (const measures::FrameRange& box : boxes_) {
    trial_.emplace_back(Matrix::Zero(channels(), 2 * wavelets() * box.count));
  }
  for (std::size_t i = 0; i < this->walk().plan().conditions.size(); ++i) {
    sums_.insert(sums_.end(), trial_.begin(), trial_.end());
  }
  products_.assign(sums_.size(), Matrix::Zero(channels(), channels()));
}

void BoxPass::take(int /*condition*/, Index channel, Index wavelet, Index first,
                   std::span<const Lanes> coefficients) {
  for (std::size_t b = 0; b < boxes_.size(); ++b) {
    const auto [from, length] = boxes_[b];
    const Index end = std::min<Index>(first + std::ssize(coefficients), from + length);
    for (Index i = std::max(first, from); i < end; ++i) {
      const Index column = 2 * (wavelet * length + i - from);
      for (Index lane = 0; lane < std::min<Index>(4, channels() - channel); ++lane) {
        trial_[b](channel + lane, column) = coefficients[i - first].real[lane];
        trial_[b](channel + lane, column + 1) = coefficients[i - first].imaginary[lane];
      }
    }
  }
}

void BoxPass::end_trial(int condition) {
  for (std::size_t b = 0; b < boxes_.size(); ++b) {
    sums_[condition * boxes_.size() + b] += trial_[b];
    products_[condition * boxes_.size() + b] += symmetric_product(trial_[b], transposed(trial_[b]));
    trial_[b].setZero();
  }
}

Matrix BoxPass::cross(int condition, std::size_t box, bool induced) const {
  Matrix locked = sums_[condition * boxes_.size() + box];
  Matrix result = products_[condition * boxes_.size() + box];
  const auto [from, length] = boxes_[box];
  double cells = 0;
  for (Index column = 0; column < locked.cols(); ++column) {
    const int trials = count(condition, column / 2 / length, from + column / 2 % length);
    cells += trials / 2.0;
    for (Index row = 0; row < locked.rows(); ++row)
      locked(row, column) /= std::sqrt(std::max(trials, 1));
  }
  if (induced) result -= symmetric_product(locked, transposed(locked));
  return result / cells;
}

}  // namespace scalpfield::oscillations
