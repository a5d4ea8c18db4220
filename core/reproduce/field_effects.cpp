#include "reproduce/field_effects.hpp"

#include <array>

#include "base/message.hpp"
#include "classify/statistics.hpp"

namespace scalpfield::reproduce {
namespace {

/// One signal's classification rates by participant, in percent, and its entry in Table 6.
struct PrintedRates {
  const char* signal;
  std::vector<double> rates;
  classify::Estimate effect;
};

void compare_effects(Report& report, const char* experiment, const std::vector<double>& potential,
                     const std::array<PrintedRates, 3>& signals) {
  constexpr double half_digit = 0.05;
  for (const auto& [signal, rates, printed] : signals) {
    const classify::Estimate ours = classify::effect_size(rates, potential);
    const std::string name = message(experiment, ", ", signal);
    report.compare(name + ": d", printed.value, half_digit, ours.value);
    report.compare(name + ": lower limit", printed.low, half_digit, ours.low);
    report.compare(name + ": upper limit", printed.high, half_digit, ours.high);
  }
}

}  // namespace

Report field_table_6() {
  Report report;
  compare_effects(report, "Exp. II", {72.7, 58.2, 61.7, 59.5, 66.1, 60.3, 54.8},
                  {{{"Laplacian", {81.6, 52.1, 60.6, 63.9, 70.5, 55.9, 56.6}, {0.1, -0.2, 0.3}},
                    {"field", {83.2, 68.0, 62.2, 68.1, 76.2, 65.8, 67.5}, {1.3, 0.4, 2.1}},
                    {"both", {86.9, 71.1, 70.7, 75.1, 81.8, 70.0, 70.6}, {2.1, 0.9, 3.4}}}});
  compare_effects(report, "Exp. III",
                  {95.9, 77.7, 81.0, 86.7, 86.0, 68.3, 79.3, 87.6, 77.7, 88.4, 82.6},
                  {{{"Laplacian",
                     {96.7, 78.5, 81.0, 82.5, 92.6, 72.5, 86.8, 81.0, 76.0, 86.8, 86.0},
                     {0.1, -0.2, 0.5}},
                    {"field",
                     {95.0, 83.5, 86.0, 89.2, 88.4, 73.3, 87.6, 90.9, 80.2, 93.4, 86.8},
                     {0.6, 0.3, 0.9}},
                    {"both",
                     {95.9, 81.8, 86.0, 88.3, 88.4, 74.2, 85.1, 91.7, 80.2, 92.6, 86.8},
                     {0.5, 0.3, 0.8}}}});
  report.notes = {
      "The paper's recordings are not public. These are its eqs. 7 to 9 on the rates that it "
      "prints "
      "in Tables 4 and 5.",
      "For the Laplacian in Exp. II the paper prints an upper limit of 0.3, but its own rates give "
      "0.45. The interval includes zero either way."};
  return report;
}

}  // namespace scalpfield::reproduce
