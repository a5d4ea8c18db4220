#pragma once

#include <memory>
#include <vector>

#include "measures/epochs.hpp"
#include "measures/trial_scatter.hpp"

namespace scalpfield::measures {

/// Averages epochs by condition in one pass, holding one epoch at a time.
class ErpPass {
 public:
  /// The screen's rows count among `channels`.
  ErpPass(std::shared_ptr<Recording> recording, std::vector<int> channels,
          const EpochSettings& settings, Screen screen);

  /// Takes in one more epoch, and returns the fraction done.
  double advance();

  /// Channels x frames; NaN if the condition kept no epoch.
  Matrix average(std::size_t condition) const;
  /// Of a trial about its condition's average. It is empty unless some condition has two trials.
  TrialScatter scatter() const;
  const Tally& tally(std::size_t condition) const { return tallies_[condition]; }
  const EpochPlan& plan() const { return plan_; }
  const Screen& screen() const { return screen_; }

 private:
  std::shared_ptr<Recording> recording_;
  std::vector<int> channels_;
  EpochPlan plan_;
  Screen screen_;
  std::vector<Matrix> sums_;
  std::vector<Tally> tallies_;
  ScatterSums products_;
  std::size_t done_ = 0;
  Matrix epoch_;
};

/// For each frame, the root mean square over the rows that have a value. `centred` takes their mean
/// out first, which frees a potential from its reference.
Vector global_field_power(const Matrix& frames, bool centred);

/// Averages (each channels x frames, from `start` seconds) as trials laid end to end, with an event
/// of each one's name at its time zero. `info` needs its channels and rate.
std::shared_ptr<Recording> averages_recording(RecordingInfo info, double start,
                                              const std::vector<std::string>& names,
                                              const std::vector<Matrix>& averages);

}  // namespace scalpfield::measures
