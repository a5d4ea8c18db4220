#include "io/table/column_values.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace scalpfield {
namespace {

ColumnLook look_of_numbers(const std::vector<double>& values) {
  const auto steps = std::ssize(values) - 1;
  const double span = values.back() - values.front();
  const double unit = epoch_unit_of(values.front());
  if (unit > 0 && span >= 0 && span * unit < 1e6 &&
      std::all_of(values.begin(), values.end(),
                  [&](double v) { return epoch_unit_of(v) == unit; })) {
    return ColumnLook::epoch;
  }
  if (steps < 2) return ColumnLook::numbers;

  const double first_step = values[1] - values[0];
  std::ptrdiff_t ones = 0, rises = 0, falls = 0, even = 0;
  for (std::ptrdiff_t i = 0; i < steps; ++i) {
    const double step = values[i + 1] - values[i];
    ones += step == 1 && values[i] == std::floor(values[i]);
    rises += step > 0;
    falls += step < 0;
    even += std::abs(step - first_step) <= 0.05 * first_step;
  }
  if (10 * ones >= 9 * steps) return ColumnLook::counter;
  // A slow wave also rises for a while, so uneven steps need a long run, from near 0 or later.
  const bool is_even = first_step > 0 && 100 * even >= 97 * steps;
  const bool is_steady = steps >= 200 && falls == 0 && 2 * rises > steps && values.front() >= 0;
  return is_even || is_steady ? ColumnLook::ramp : ColumnLook::numbers;
}

}  // namespace

ColumnLook look_of_cells(std::span<const std::string_view> cells, const Dialect& dialect) {
  std::vector<double> values;
  std::size_t clocks = 0;
  std::size_t texts = 0;
  for (const std::string_view cell : cells) {
    if (const std::optional<double> value = parse_cell(cell, dialect)) {
      values.push_back(*value);
    } else if (parse_clock(cell)) {
      ++clocks;
    } else if (!is_missing_cell(cell) && !may_be_thousands(cell)) {
      ++texts;
    }
  }
  if (texts > values.size() + clocks) return ColumnLook::text;
  if (clocks > values.size()) return ColumnLook::clock;
  return values.empty() ? ColumnLook::empty : look_of_numbers(values);
}

double epoch_unit_of(double value) {
  for (const double unit : {1.0, 1e-3, 1e-6, 1e-9}) {
    if (value * unit > 9e8 && value * unit < 4.1e9) return unit;
  }
  return 0;
}

}  // namespace scalpfield
