#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <utility>

namespace scalpfield::anatomy {

/// Long work as a list of stages, so that its caller can show progress and stop between steps.
class Steps {
 public:
  /// `step` is repeated until the fraction that it returns is 1. Costs are in any one unit.
  void repeat(double cost, std::function<double()> step) {
    total_ += cost;
    stages_.push_back({cost, std::move(step)});
  }

  void once(double cost, std::function<void()> step) {
    repeat(cost, [step = std::move(step)] {
      step();
      return 1.0;
    });
  }

  /// Does a step, and gives the fraction done: 1 only at the end.
  double advance() {
    if (stages_.empty()) return 1;
    const double cost = stages_.front().cost;
    const double fraction = stages_.front().step();
    const double done = done_ + cost * std::min(fraction, 1.0);
    if (fraction >= 1) {
      done_ = done;
      stages_.pop_front();
    }
    return stages_.empty() ? 1 : std::min(done / total_, 0.999);
  }

 private:
  struct Stage {
    double cost;
    std::function<double()> step;
  };
  std::deque<Stage> stages_;
  double total_ = 1e-9;
  double done_ = 0;
};

}  // namespace scalpfield::anatomy
