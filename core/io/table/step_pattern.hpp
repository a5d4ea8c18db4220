#pragma once

#include <cmath>
#include <vector>

namespace scalpfield {

/// How the steps of a time column behave, in the column's own unit.
struct StepPattern {
  double period = 0;         ///< per sample; 0 if the time never rises
  double stride = HUGE_VAL;  ///< the usual rise: the period, or the time between bursts
  bool is_exact = false;     ///< steps are equal, so that one missing sample shows
  bool is_jittered = false;  ///< steps vary by more than rounding explains
  bool has_bursts = false;   ///< samples arrive in packets, with almost the same stamp
};

StepPattern find_step_pattern(std::vector<double> steps);

}  // namespace scalpfield
