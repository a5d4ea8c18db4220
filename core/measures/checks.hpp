#pragma once

#include <string>
#include <vector>

#include "measures/survey.hpp"

namespace scalpfield::measures {

/// A suspected fault, with its evidence.
struct Finding {
  std::string kind;  ///< "missing", "railed", "flat", "noisy", "bridged" or "offset"
  std::vector<std::string> labels;
  std::vector<std::string> bad;  ///< those that it suggests marking bad
  double value = 0;              ///< what was measured
  double limit = 0;              ///< what that would have had to stay within
  std::string unit;              ///< of both
  double share = 0;              ///< of the time surveyed in which it showed
  std::string message;
};

/// The faults that a survey shows. `labels` names its channels. A channel that is missing, railed
/// or flat takes no part in the later checks.
std::vector<Finding> find_faults(const Survey& survey, const std::vector<std::string>& labels);

}  // namespace scalpfield::measures
