#include "classify/validation.hpp"

#include <algorithm>

namespace scalpfield::classify {
namespace {

/// Labellings are fitted about this many columns at a time, which keeps them in the cache.
constexpr int columns_at_once = 256;

/// What one correct case of each class adds to the balanced accuracy.
std::vector<double> class_weights(const Folds& folds, int held) {
  std::vector<double> weights(folds.classes);
  for (int label = 0; label < folds.classes; ++label) {
    weights[label] = 1.0 / (folds.classes * folds.outside(label, held));
  }
  return weights;
}

double share_correct(const int* predicted, const int* labels, int count,
                     const std::vector<double>& weights) {
  double share = 0;
  for (int i = 0; i < count; ++i) {
    share += weights[labels[i]] * static_cast<double>(predicted[i] == labels[i]);
  }
  return share;
}

/// Adds a fold's verdicts to `score`, and returns their part of its accuracy.
double add_verdicts(const Verdicts& verdicts, const Folds& folds, int fold,
                    const std::vector<double>& weights, Score& score) {
  const double share = share_correct(verdicts.predicted.data(), &folds.labels[folds.starts[fold]],
                                     folds.size(fold), weights);
  score.accuracy += share;
  score.margin += verdicts.margin;
  return share;
}

}  // namespace

Validation cross_validate(Lda& lda, const Folds& folds, int held) {
  const std::vector<double> weights = class_weights(folds, held);
  Validation result{{0, 0}, std::vector<int>(folds.cases(), -1), {}};
  result.shares.resize(folds.count());
  for (int fold = 0; fold < folds.count(); ++fold) {
    if (fold == held) continue;
    lda.fit(fold, held);
    const Verdicts& verdicts = lda.test(fold);
    result.shares[fold] = add_verdicts(verdicts, folds, fold, weights, result.score);
    std::copy_n(verdicts.predicted.begin(), folds.size(fold),
                result.predicted.begin() + folds.starts[fold]);
  }
  return result;
}

std::vector<Score> inner_scores(Lda& lda, const Folds& folds) {
  std::vector<Score> scores(folds.count(), Score{0, 0});
  std::vector<std::vector<double>> weights(folds.count());
  for (int one = 0; one < folds.count(); ++one) {
    weights[one] = class_weights(folds, one);
    for (int two = 0; two < one; ++two) {
      lda.fit(one, two);
      add_verdicts(lda.test(two), folds, two, weights[one], scores[one]);
      add_verdicts(lda.test(one), folds, one, weights[two], scores[two]);
    }
  }
  return scores;
}

std::vector<double> shuffled_accuracies(const FoldMoments& moments, Columns columns,
                                        const Protocol& protocol) {
  const Folds& folds = protocol.folds;
  const std::vector<double> weights = class_weights(folds, no_fold);
  const std::size_t cases = folds.cases();
  const std::size_t at_once = std::max(columns_at_once / (folds.classes - 1), 1);
  std::vector<double> accuracies(protocol.shuffles.size() / cases);
  for (std::size_t first = 0; first < accuracies.size(); first += at_once) {
    const std::size_t count = std::min(at_once, accuracies.size() - first);
    const std::span<const int> labellings(&protocol.shuffles[first * cases], count * cases);
    Lda lda(moments, columns, labellings, protocol.shrinkage);
    for (int fold = 0; fold < folds.count(); ++fold) {
      lda.fit(fold);
      const std::vector<int>& predicted = lda.test(fold).predicted;
      const int size = folds.size(fold);
      for (std::size_t i = 0; i < count; ++i) {
        accuracies[first + i] += share_correct(
            &predicted[i * size], &labellings[i * cases + folds.starts[fold]], size, weights);
      }
    }
  }
  return accuracies;
}

}  // namespace scalpfield::classify
