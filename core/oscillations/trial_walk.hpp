#pragma once

#include <memory>
#include <vector>

#include "measures/epochs.hpp"
#include "measures/welch_plan.hpp"

namespace scalpfield::oscillations {

/// Some of a recording's channels.
struct Channels {
  std::shared_ptr<Recording> recording;
  std::vector<int> indices;
};

/// A Welch plan's segments, as epochs.
measures::EpochPlan as_epochs(const measures::WelchPlan& plan);

/// Goes through a plan's epochs, and says which are fit to use.
class TrialWalk {
 public:
  /// `judged` are the good channels of the potential. With `equal` it first looks at every epoch,
  /// and then keeps an even spread of each condition's, as many as the smallest has.
  TrialWalk(Channels judged, measures::EpochPlan plan, std::optional<double> reject, bool equal);

  /// Looks at one more epoch, and gives it if it is to be used.
  const measures::Epoch* next();
  double fraction() const;

  /// The frames around the last epoch that have values and no border, from up to `padding` before
  /// its start to as far past its end. `first` counts from its start.
  measures::FrameRange surroundings(Index padding);

  const measures::EpochPlan& plan() const { return plan_; }
  const measures::Screen& screen() const { return screen_; }
  const std::vector<measures::Tally>& tallies() const { return tallies_; }

 private:
  void even_out();

  Channels judged_;
  measures::EpochPlan plan_;
  measures::Screen screen_;
  std::size_t rounds_;
  std::size_t done_ = 0;
  std::vector<bool> spare_;
  std::vector<measures::Tally> tallies_;
  Matrix frames_;
};

}  // namespace scalpfield::oscillations
