#pragma once

#include <vector>

#include "oscillations/trial_walk.hpp"
#include "oscillations/wavelet_plan.hpp"

namespace scalpfield::oscillations {

/// Gives each trial's wavelet coefficients. A value that an edge or a gap would touch is left out.
class WaveletPass {
 public:
  WaveletPass(TrialWalk walk, Channels source, const WaveletPlan& plan);
  virtual ~WaveletPass() = default;

  /// Takes in one more trial, and returns the fraction done.
  double advance();

  const TrialWalk& walk() const { return walk_; }
  const WaveletPlan& plan() const { return plan_; }
  Index times() const { return bank_.times(); }
  Index channels() const { return std::ssize(source_.indices); }
  /// How many trials reach a condition's wavelet and time.
  int count(int condition, Index wavelet, Index time) const {
    return counts_[cell(condition, wavelet) + time];
  }

 protected:
  /// Of the four channels from `channel` on, at the times from `first` on.
  virtual void take(int condition, Index channel, Index wavelet, Index first,
                    std::span<const Lanes> coefficients) = 0;
  virtual void end_trial(int /*condition*/) {}

  Index wavelets() const { return std::ssize(plan_.wavelets); }
  Index cell(int condition, Index wavelet) const {
    return (condition * wavelets() + wavelet) * times();
  }

 private:
  TrialWalk walk_;
  Channels source_;
  WaveletPlan plan_;
  WaveletBank bank_;
  std::vector<int> counts_;
  Matrix frames_;
};

/// Power and phase locking, summed over the trials.
class TimeFrequencyPass final : public WaveletPass {
 public:
  TimeFrequencyPass(TrialWalk walk, Channels source, const WaveletPlan& plan);

  /// Each is times x wavelets, and NaN where no trial reaches.
  struct Means {
    Matrix power;
    Matrix induced;  ///< what is left without the ERP
    Matrix itc;
  };
  Means means(int condition, Index channel) const;

 private:
  struct Sums {
    simd::Floats power{};
    Lanes coefficient, phase;
  };

  static void add(std::span<const Lanes> coefficients, Sums* sums);
  void take(int condition, Index channel, Index wavelet, Index first,
            std::span<const Lanes> coefficients) override;

  std::vector<std::vector<Sums>> sums_;  ///< for each four channels
};

/// The real cross-spectrum within stretches of time, pooled over the wavelets. Any operator's power
/// there follows from it.
class BoxPass final : public WaveletPass {
 public:
  /// `boxes` count in times, not in samples.
  BoxPass(TrialWalk walk, Channels source, const WaveletPlan& plan,
          std::vector<measures::FrameRange> boxes);

  /// The mean over trials, wavelets and times; NaN if none reaches the box.
  Matrix cross(int condition, std::size_t box, bool induced) const;

 private:
  void take(int condition, Index channel, Index wavelet, Index first,
            std::span<const Lanes> coefficients) override;
  void end_trial(int condition) override;

  std::vector<measures::FrameRange> boxes_;
  /// By box: channels x the real and imaginary part of each wavelet and time.
  std::vector<Matrix> trial_;
  /// By condition and box.
  std::vector<Matrix> sums_, products_;
};

}  // namespace scalpfield::oscillations
