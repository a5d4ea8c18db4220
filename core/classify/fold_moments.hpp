#pragma once

#include <vector>

#include "classify/folds.hpp"
#include "classify/table.hpp"

namespace scalpfield::classify {

/// Neighbouring columns of a table of features.
struct Columns {
  int first = 0;
  int count = 0;
};

/// Features with their sums and products by fold. Any training set's scatter is then a subtraction,
/// and the cases are multiplied once for all fits.
class FoldMoments {
 public:
  /// `features` is cases x features. With more features than cases they are replaced by embed(),
  /// which changes no prediction. `folds` must outlive this.
  FoldMoments(Table features, const Folds& folds);

  const Folds& folds() const { return *folds_; }
  const Table& features() const { return features_; }
  Columns all() const { return {0, features_.columns()}; }
  /// How many features `columns` stand for.
  int dimension(Columns columns) const { return columns.count + hidden_; }

  /// Of the cases outside two folds: their mean, and the upper triangle of their scatter about it.
  /// Both must already have the size of `columns`.
  void training(Columns columns, int fold, int other, std::vector<double>& mean,
                Table& scatter) const;

 private:
  const Folds* folds_;
  int hidden_;  ///< the columns that embedding saved
  Table features_;
  Table sums_;                ///< a row for no_fold, one for each fold, and the total
  std::vector<Table> grams_;  ///< likewise
};

}  // namespace scalpfield::classify
