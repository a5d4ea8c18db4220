#include "io/table/step_pattern.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace scalpfield {
namespace {

using Steps = std::span<const double>;  ///< sorted

Steps steps_between(Steps steps, double low, double high) {
  const auto first = std::lower_bound(steps.begin(), steps.end(), low);
  const auto last = std::upper_bound(first, steps.end(), high);
  return steps.subspan(first - steps.begin(), last - first);
}

double sum_of_steps(Steps steps) { return std::accumulate(steps.begin(), steps.end(), 0.0); }

/// Equal steps and whole missing samples. But steps of 1 and 2 ms are also what rounding makes of
/// 900 Hz, so where a step is one decimal place, missing samples must be rare.
bool are_exact(Steps steps, double median) {
  const auto count = [&](double low, double high) {
    return steps_between(steps, low * median, high * median).size();
  };
  const double places = std::log10(median);
  const bool may_be_rounded = std::abs(places - std::round(places)) < 0.01;
  const std::size_t doubled = count(1.6, 2.6);
  return 2 * count(0.97, 1.03) > steps.size() && count(-2.6, 0.9) + count(1.1, 1.6) == 0 &&
         (!may_be_rounded || doubled <= 1 + steps.size() / 200);
}

/// Long steps are gaps if they are rare, and the pauses between bursts if they are the rule.
bool are_bursts(Steps steps, double median) {
  const Steps pauses = steps_between(steps, 3 * median, HUGE_VAL);
  const Steps usual = steps_between(steps, 0.97 * median, 1.03 * median);
  const bool fill_the_time = sum_of_steps(pauses) > 0.8 * sum_of_steps(steps);
  return pauses.size() >= 4 &&
         (50 * pauses.size() >= steps.size() || (fill_the_time && 2 * usual.size() < steps.size()));
}

/// The rise in which the median moment falls, leaving out the longest few, which may be gaps.
double pause_between_bursts(Steps rises) {
  rises =
      rises.first(rises.size() - std::min<std::size_t>(rises.size() / 4, 3 + rises.size() / 200));
  double rest = sum_of_steps(rises) / 2;
  for (const double rise : rises) {
    rest -= rise;
    if (rest <= 0) return rise;
  }
  return rises.back();
}

}  // namespace

StepPattern find_step_pattern(std::vector<double> steps) {
  std::sort(steps.begin(), steps.end());
  const Steps rises = steps_between(steps, 1e-30, HUGE_VAL);
  if (rises.empty()) return {};
  const double median = steps[(steps.size() - 1) / 2];
  if (median > 0 && are_exact(steps, median)) return {median, median, true};

  StepPattern pattern;
  pattern.has_bursts = median < rises.front() || are_bursts(steps, median);
  pattern.stride = pattern.has_bursts ? pause_between_bursts(rises) : median;
  const Steps usual = steps_between(steps, -2.6 * pattern.stride, 2.6 * pattern.stride);
  pattern.period = std::max(sum_of_steps(usual), 0.0) / static_cast<double>(usual.size());
  // Rounding gives two sizes of step; a computer's clock gives more.
  const double margin = 0.05 * (usual.back() - usual.front());
  pattern.is_jittered =
      margin > 0 && !steps_between(usual, usual.front() + margin, usual.back() - margin).empty();
  return pattern;
}

}  // namespace scalpfield
