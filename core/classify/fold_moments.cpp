#include "classify/fold_moments.hpp"

#include <algorithm>
#include <utility>

namespace scalpfield::classify {
namespace {

void add_row(const double* row, int count, double* sum) {
  for (int j = 0; j < count; ++j) sum[j] += row[j];
}

/// A shift changes no prediction, and this one keeps the subtractions accurate.
Table centred_columns(Table x) {
  std::vector<double> shift(x.columns());
  for (int i = 0; i < x.rows(); ++i) add_row(x[i], x.columns(), shift.data());
  for (double& value : shift) value /= -x.rows();
  for (int i = 0; i < x.rows(); ++i) add_row(shift.data(), x.columns(), x[i]);
  return x;
}

}  // namespace

FoldMoments::FoldMoments(Table features, const Folds& folds)
    : folds_(&folds),
      hidden_(std::max(features.columns() - features.rows(), 0)),
      features_(centred_columns(std::move(features))) {
  if (hidden_ > 0) features_ = embed(features_);
  const int size = features_.columns();
  const int total = folds.count() + 1;
  sums_.reset(total + 1, size);
  grams_.resize(total + 1);
  grams_[0].reset(1, size);
  grams_[total].reset(size, size);
  for (int fold = 0; fold < folds.count(); ++fold) {
    Table& gram = grams_[fold + 1];
    gram.reset(size, size);
    add_gram(features_, folds.starts[fold], folds.size(fold), gram);
    for (int i = 0; i < size; ++i) add_row(gram[i] + i, size - i, grams_[total][i] + i);
    for (int i = folds.starts[fold]; i < folds.starts[fold + 1]; ++i) {
      add_row(features_[i], size, sums_[fold + 1]);
    }
    add_row(sums_[fold + 1], size, sums_[total]);
  }
}

void FoldMoments::training(Columns columns, int fold, int other, std::vector<double>& mean,
                           Table& scatter) const {
  const auto [first, count] = columns;
  const int total = folds_->count() + 1;
  const double cases = folds_->cases() - folds_->size(fold) - folds_->size(other);
  double* centre = mean.data();
  for (int j = 0; j < count; ++j) {
    const int at = first + j;
    centre[j] = (sums_[total][at] - sums_[fold + 1][at] - sums_[other + 1][at]) / cases;
  }
  for (int i = 0; i < count; ++i) {
    const double* whole = grams_[total][first + i] + first;
    const double* one = grams_[fold + 1][fold == no_fold ? 0 : first + i] + first;
    const double* two = grams_[other + 1][other == no_fold ? 0 : first + i] + first;
    const double sum = cases * centre[i];
    double* __restrict row = scatter[i];
    for (int j = i; j < count; ++j) row[j] = whole[j] - one[j] - two[j] - sum * centre[j];
  }
}

}  // namespace scalpfield::classify
