#pragma once

#include <optional>
#include <span>
#include <vector>

#include "classify/fold_moments.hpp"

namespace scalpfield::classify {

/// What a classifier made of one fold.
struct Verdicts {
  std::vector<int> predicted;  ///< labellings x the fold's cases
  /// Summed over the first labelling: the log odds of the true class against its best rival.
  double margin = 0;
};

/// Linear discriminant analysis with equal priors and the covariance (1 - s) W + s v I. W is the
/// pooled covariance within the classes and v the features' mean variance.
///
/// Neither s nor v depends on the labels, and W is the total covariance less a term of rank
/// classes - 1. By Woodbury's identity one factorisation then serves any number of labellings.
class Lda {
 public:
  /// `labellings` holds a class for every case, once or many times over, with the class sizes of
  /// the folds. Without a `shrinkage` s, each fit takes the oracle approximating shrinkage (OAS) of
  /// its total covariance. `moments` and `labellings` must outlive this.
  Lda(const FoldMoments& moments, Columns columns, std::span<const int> labellings,
      std::optional<double> shrinkage);

  /// Trains on the cases outside one or two folds.
  void fit(int fold, int other = no_fold);
  /// The result lasts until the next call.
  const Verdicts& test(int fold);

 private:
  void add_class_sums(int first, int count, double sign, Table& sums) const;
  double ridge() const;
  void make_rule(int labelling);

  const FoldMoments* moments_;
  Columns columns_;
  std::span<const int> labellings_;
  std::optional<double> shrinkage_;
  int count_;      ///< of labellings
  int contrasts_;  ///< classes - 1

  Table indicators_;  ///< cases x (labellings · contrasts)
  Table all_sums_;    ///< features x (labellings · contrasts), as are the next two
  Table sums_;
  Table directions_;
  Table scatter_;
  Table products_;  ///< contrasts x (labellings · contrasts): sums times directions
  Table system_;
  Table projections_;
  std::vector<double> mean_;
  std::vector<double> sizes_;
  std::vector<double> rules_;  ///< labellings x classes x (a weight per contrast, and an offset)
  double cases_ = 0;
  Verdicts verdicts_;
};

}  // namespace scalpfield::classify
