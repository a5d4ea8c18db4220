#pragma once

#include <optional>
#include <string>
#include <vector>

namespace scalpfield::reproduce {

/// One of our numbers beside the paper's.
struct Comparison {
  std::string name;
  double ours = 0;
  std::string printed = {};  ///< what the paper says; empty if it only draws the value
  std::optional<double> published = {};
  std::optional<bool> agrees = {};
};

struct Curve {
  std::string name;
  std::string x_name;
  std::string y_name;
  std::vector<double> x = {};
  std::vector<double> y = {};
};

struct Report {
  std::vector<Comparison> comparisons;
  std::vector<Curve> curves;
  std::vector<std::string> notes;

  /// They agree if they are no further apart than `tolerance`: half the last printed digit, or the
  /// paper's own spread.
  void compare(const std::string& name, double published, double tolerance, double ours);
  /// For what the paper says in words.
  void claim(const std::string& name, const std::string& printed, double ours, bool holds);
};

}  // namespace scalpfield::reproduce
