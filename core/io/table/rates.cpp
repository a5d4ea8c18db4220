#include "io/table/rates.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "io/table/column_values.hpp"

namespace scalpfield {
namespace {

double nearest_usual_rate(double measured) {
  constexpr std::array usual{50.0,   64.0,   100.0,  125.0,  128.0,  160.0,   200.0,   220.0,
                             240.0,  250.0,  256.0,  300.0,  400.0,  500.0,   512.0,   600.0,
                             1000.0, 1024.0, 1200.0, 2000.0, 2048.0, 2400.0,  2500.0,  4000.0,
                             4096.0, 4800.0, 5000.0, 8000.0, 8192.0, 10000.0, 16000.0, 16384.0};
  return *std::min_element(usual.begin(), usual.end(), [&](double a, double b) {
    return std::abs(a - measured) < std::abs(b - measured);
  });
}

}  // namespace

std::optional<double> guess_time_unit(double value, double step) {
  const auto gives = [&](double unit, double lowest, double highest) {
    return step * unit * lowest <= 1 && step * unit * highest >= 1;
  };
  const double epoch_unit = epoch_unit_of(value);
  // A device's uptime in microseconds can be as large as a date in seconds.
  if (epoch_unit > 0 && gives(epoch_unit, 0.01, 1e5)) return epoch_unit;
  constexpr double day = 86400;  // spreadsheets count days from 1900, and MATLAB from the year 0
  if (value > 3e4 && value < 8e5 && step < 1e-6) return day;
  // 0, 1, 2 may count samples as well as milliseconds.
  if (step == 1 && value >= 0) return std::nullopt;
  if (gives(1, 20, 1e5)) return 1;
  for (const double unit : {1e-3, 1e-6, 1e-9}) {
    if (gives(unit, 30, 8200)) return unit;
  }
  return std::nullopt;
}

bool is_near_usual_rate(double measured, double tolerance) {
  return std::abs(nearest_usual_rate(measured) - measured) <= tolerance * measured;
}

double nominal_rate(double measured, double uncertainty, bool is_jittered) {
  const auto error = [&](double rate) { return std::abs(rate - measured) / measured; };
  const double nearest = nearest_usual_rate(measured);
  if (error(nearest) <= std::max(uncertainty, is_jittered ? 0.01 : 0)) return nearest;
  for (const double steps : {1.0, 2.0, 10.0, 100.0, 1000.0}) {
    const double rounded = std::round(measured * steps) / steps;
    if (rounded > 0 && error(rounded) <= uncertainty) return rounded;
  }
  return measured;
}

}  // namespace scalpfield
