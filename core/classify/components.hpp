#pragma once

// The search's second stage: the number of principal components, for the electrodes chosen.

#include <optional>
#include <vector>

#include "classify/validation.hpp"

namespace scalpfield::classify {

/// As a number of components: the features as they are.
inline constexpr int all_features = 0;

struct Outcome {
  int components = all_features;
  /// Of the fold that was held back; without one, the cross-validated predictions of every case.
  std::vector<int> predicted;
};

/// Takes principal axes from the cases outside `held`, chooses their number by cross-validation
/// among those cases unless `components` fixes it, and then predicts.
Outcome classify_cases(Table features, const Protocol& protocol, int held,
                       std::optional<int> components);

}  // namespace scalpfield::classify
