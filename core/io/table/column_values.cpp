#include "io/table/column_values.hpp"

#include <algorithm>
#include <cmath>

#include "base/quantile.hpp"
#include "io/table/rates.hpp"

namespace scalpfield {
namespace {

/// How the steps between three or more values are.
struct StepCounts {
  std::ptrdiff_t all = 0, ones = 0, rises = 0, falls = 0, even = 0;

  explicit StepCounts(const std::vector<double>& values) : all(std::ssize(values) - 1) {
    const double first_step = values[1] - values[0];
    for (std::ptrdiff_t i = 0; i < all; ++i) {
      const double step = values[i + 1] - values[i];
      ones += step == 1 && values[i] == std::floor(values[i]);
      rises += step > 0;
      falls += step < 0;
      even += first_step > 0 && std::abs(step - first_step) <= 0.05 * first_step;
    }
  }
  bool count() const { return 10 * ones >= 9 * all; }
  bool are_even() const { return 100 * even >= 97 * all; }
};

/// Stamps may be jittered or come in bursts, and even go back. But they keep to a line, whose slope
/// is a usual sampling period. An electrode's drift hardly does both.
bool follows_clock(const std::vector<double>& values) {
  const auto steps = static_cast<double>(values.size() - 1);
  const double span = values.back() - values.front();
  if (steps < 64 || span <= 0) return false;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double on_line = values.front() + span * static_cast<double>(i) / steps;
    if (std::abs(values[i] - on_line) > 0.04 * span) return false;
  }
  const std::optional<double> unit = guess_time_unit(values.front(), span / steps);
  return unit && is_near_usual_rate(steps / (span * *unit), 0.025);
}

ColumnLook look_of_numbers(const std::vector<double>& values) {
  const double span = values.back() - values.front();
  const double unit = epoch_unit_of(values.front());
  if (unit > 0 && span >= 0 && span * unit < 1e6 &&
      std::all_of(values.begin(), values.end(),
                  [&](double v) { return epoch_unit_of(v) == unit; })) {
    return ColumnLook::epoch;
  }
  if (values.size() < 3) return ColumnLook::numbers;
  const StepCounts steps(values);
  if (steps.count()) return ColumnLook::counter;
  // A slow wave also rises for a while, so uneven steps need a long run, from near 0 or later.
  const bool is_steady =
      steps.all >= 200 && steps.falls == 0 && 2 * steps.rises > steps.all && values.front() >= 0;
  return steps.are_even() || is_steady || follows_clock(values) ? ColumnLook::ramp
                                                                : ColumnLook::numbers;
}

/// An index of packets or trials stays or goes up by one, and falls only to start again.
bool is_index(const std::vector<double>& values, const StepCounts& steps) {
  return are_whole(values) && steps.ones == steps.rises && steps.rises >= 3 * (steps.falls + 1);
}

}  // namespace

ColumnLook look_of_cells(std::span<const std::string_view> cells, const Dialect& dialect) {
  const std::vector<double> values = numbers_in_cells(cells, dialect);
  std::size_t clocks = 0;
  std::size_t texts = 0;
  for (const std::string_view cell : values.size() < cells.size() ? cells : cells.first(0)) {
    if (parse_cell(cell, dialect)) continue;
    if (parse_clock(cell)) {
      ++clocks;
    } else if (!is_missing_cell(cell) && !may_be_thousands(cell)) {
      ++texts;
    }
  }
  if (texts > values.size() + clocks) return ColumnLook::text;
  if (clocks > values.size()) return ColumnLook::clock;
  return values.empty() ? ColumnLook::empty : look_of_numbers(values);
}

ColumnTraits traits_of_numbers(std::vector<double> values) {
  ColumnTraits traits;
  if (!values.empty()) traits.level = std::abs(values.front());
  if (values.size() < 32) return traits;
  const StepCounts steps(values);
  traits.counts_up =
      steps.count() || steps.are_even() || is_index(values, steps) || follows_clock(values);
  std::vector<double> changes(values.size() - 1);
  for (std::size_t i = 0; i < changes.size(); ++i) changes[i] = std::abs(values[i + 1] - values[i]);
  traits.level = std::abs(quantile(values, upper_middle));
  traits.spread = quantile(values, 0.75) - quantile(values, 0.25);
  traits.step = quantile(changes, upper_middle);
  return traits;
}

std::vector<double> numbers_in_cells(std::span<const std::string_view> cells,
                                     const Dialect& dialect) {
  std::vector<double> values;
  for (const std::string_view cell : cells) {
    if (const std::optional<double> value = parse_cell(cell, dialect)) values.push_back(*value);
  }
  return values;
}

bool are_whole(std::span<const double> values) {
  return std::all_of(values.begin(), values.end(), [](double v) { return v == std::floor(v); });
}

double epoch_unit_of(double value) {
  for (const double unit : {1.0, 1e-3, 1e-6, 1e-9}) {
    if (value * unit > 9e8 && value * unit < 4.1e9) return unit;
  }
  return 0;
}

}  // namespace scalpfield
