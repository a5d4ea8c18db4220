#include "classify/components.hpp"

#include <algorithm>
#include <utility>

#include "base/linear_algebra.hpp"

namespace scalpfield::classify {
namespace {

constexpr int most_components_searched = 128;

/// Every case's scores on the leading principal axes of the cases outside `held`.
Table principal_scores(const FoldMoments& moments, int held, int count) {
  const Table& x = moments.features();
  const int size = x.columns();
  std::vector<double> mean(size);
  Table scatter(size, size);
  moments.training(moments.all(), held, no_fold, mean, scatter);
  Matrix lower(size, size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) lower(i, j) = scatter[std::min(i, j)][std::max(i, j)];
  }
  const SymmetricEigen eigen = symmetric_eigen(lower);
  Table axes(size, count);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < count; ++j) axes[i][j] = eigen.vectors(i, size - 1 - j);
  }
  Table scores(x.rows(), count);
  add_product({x[0], x.stride(), 1}, axes, 0, size, 1, scores);
  return scores;
}

/// The paper adds one at a time. A nested search repeats for each fold, and takes longer steps.
int next_count(int count, bool nested) { return count + (nested ? std::max(count / 2, 1) : 1); }

int choose_components(const FoldMoments& whole, const FoldMoments& leading,
                      const Protocol& protocol, int held) {
  const auto score_of = [&](const FoldMoments& moments, Columns columns) {
    Lda lda(moments, columns, protocol.folds.labels, protocol.shrinkage);
    return cross_validate(lda, protocol.folds, held).score;
  };
  int best = all_features;
  Score best_score = score_of(whole, whole.all());
  for (int count = 1; count <= leading.all().count; count = next_count(count, protocol.nested)) {
    const Score score = score_of(leading, {0, count});
    if (!score.beats(best_score)) continue;
    best = count;
    best_score = score;
  }
  return best;
}

std::vector<int> predict_cases(const FoldMoments& moments, Columns columns,
                               const Protocol& protocol, int held) {
  Lda lda(moments, columns, protocol.folds.labels, protocol.shrinkage);
  if (held == no_fold) return cross_validate(lda, protocol.folds).predicted;
  lda.fit(held);
  return lda.test(held).predicted;
}

}  // namespace

Outcome classify_cases(Table features, const Protocol& protocol, int held,
                       std::optional<int> components) {
  const Folds& folds = protocol.folds;
  const FoldMoments whole(std::move(features), folds);
  // As many components as the training cases span would only rotate the features.
  const int rank = std::min(whole.all().count, folds.cases() - folds.size(held) - 1);
  const int most = components.value_or(std::min(rank - 1, most_components_searched));
  if (most > 0 && most < rank) {
    const FoldMoments leading(principal_scores(whole, held, most), folds);
    const int count = components ? most : choose_components(whole, leading, protocol, held);
    if (count != all_features) return {count, predict_cases(leading, {0, count}, protocol, held)};
  }
  return {all_features, predict_cases(whole, whole.all(), protocol, held)};
}

}  // namespace scalpfield::classify
