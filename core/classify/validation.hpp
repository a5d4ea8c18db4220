#pragma once

#include <optional>
#include <span>
#include <vector>

#include "classify/lda.hpp"

namespace scalpfield::classify {

/// Accuracies that are closer than this are equal but for rounding.
inline constexpr double same_accuracy = 1e-10;

/// How well a choice did in cross-validation.
struct Score {
  double accuracy = -1;  ///< balanced: the mean, over the classes, of the share recognised
  double margin = 0;     ///< breaks ties, which are common with few trials or a strong effect

  bool beats(const Score& other) const {
    if (accuracy > other.accuracy + same_accuracy) return true;
    return accuracy >= other.accuracy - same_accuracy && margin > other.margin;
  }
};

/// What every search of one set of trials has in common.
struct Protocol {
  Folds folds;
  bool nested = true;
  std::optional<double> shrinkage = {};
  std::vector<int> shuffles = {};  ///< from shuffle_labels()

  /// Choices are made once on all folds (no_fold) and, if nested, once without each fold.
  int splits() const { return nested ? folds.count() + 1 : 1; }
};

/// A cross-validation's predictions.
struct Validation {
  Score score{0, 0};
  std::vector<int> predicted;  ///< by case; -1 in a fold that was held back
  std::vector<double> shares;  ///< each fold's part of the accuracy
};

/// Tests each fold but `held` on the others but `held`.
Validation cross_validate(Lda& lda, const Folds& folds, int held = no_fold);

/// cross_validate()'s score for each fold held back. The fit without two folds serves both, which
/// halves the work.
std::vector<Score> inner_scores(Lda& lda, const Folds& folds);

/// The cross-validated accuracy under each of the protocol's shuffles.
std::vector<double> shuffled_accuracies(const FoldMoments& moments, Columns columns,
                                        const Protocol& protocol);

}  // namespace scalpfield::classify
