#include "classify/lda.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/linear_algebra.hpp"
#include "base/random.hpp"
#include "classify/components.hpp"
#include "classify/search.hpp"
#include "classify/statistics.hpp"
#include "support/catch.hpp"

namespace scalpfield::classify {
namespace {

/// Class k has 12 + 3k trials.
std::vector<int> unequal_labels(int classes) {
  std::vector<int> labels;
  for (int label = 0; label < classes; ++label) labels.insert(labels.end(), 12 + 3 * label, label);
  return labels;
}

Table noisy_features(const Folds& folds, int count, double effect) {
  Random random(count);
  Table x(folds.cases(), count);
  for (int i = 0; i < x.rows(); ++i) {
    for (int j = 0; j < count; ++j) {
      x[i][j] = 50 + random.normal() + effect * std::sin((j + 1) * folds.labels[i]);
    }
  }
  return x;
}

/// The textbook rule, with the covariance within classes formed and solved as it is.
std::vector<int> textbook_predictions(const Table& x, const Folds& folds, const int* labels,
                                      int fold, double shrinkage) {
  const int size = x.columns();
  std::vector<int> training;
  for (int i = 0; i < x.rows(); ++i) {
    if (i < folds.starts[fold] || i >= folds.starts[fold + 1]) training.push_back(i);
  }
  Matrix means = Matrix::Zero(size, folds.classes);
  std::vector<double> grand(size);
  for (const int i : training) {
    for (int j = 0; j < size; ++j) {
      means(j, labels[i]) += x[i][j] / folds.outside(labels[i], fold);
      grand[j] += x[i][j] / static_cast<double>(training.size());
    }
  }
  Matrix scatter = Matrix::Zero(size, size);
  double variance = 0;
  for (const int i : training) {
    for (int j = 0; j < size; ++j) {
      variance += std::pow(x[i][j] - grand[j], 2) / size;
      for (int k = 0; k < size; ++k) {
        scatter(j, k) += (x[i][j] - means(j, labels[i])) * (x[i][k] - means(k, labels[i]));
      }
    }
  }
  for (int j = 0; j < size; ++j) scatter(j, j) += shrinkage / (1 - shrinkage) * variance;
  const Matrix weights = least_squares(scatter, means);
  std::vector<int> predicted;
  for (int i = folds.starts[fold]; i < folds.starts[fold + 1]; ++i) {
    std::vector<double> scores(folds.classes);
    for (int label = 0; label < folds.classes; ++label) {
      for (int j = 0; j < size; ++j) {
        scores[label] += weights(j, label) * (x[i][j] - means(j, label) / 2);
      }
    }
    const auto best = std::max_element(scores.begin(), scores.end());
    predicted.push_back(static_cast<int>(best - scores.begin()));
  }
  return predicted;
}

TEST_CASE("One factorisation predicts as the textbook rule does, under every shuffle") {
  const int classes = GENERATE(2, 4);
  const int features = GENERATE(1, 6, 31);
  const Folds folds = deal_folds(unequal_labels(classes), classes, 3, 1, 7);
  const Table x = noisy_features(folds, features, 0.5);
  const FoldMoments moments(x, folds);
  constexpr int shuffles = 3;
  const std::vector<int> labellings = shuffle_labels(folds, shuffles, 7);
  Lda lda(moments, moments.all(), labellings, 0.2);
  for (int fold = 0; fold < folds.count(); ++fold) {
    std::vector<int> expected;
    for (std::size_t at = 0; at < labellings.size(); at += folds.cases()) {
      const std::vector<int> own = textbook_predictions(x, folds, &labellings[at], fold, 0.2);
      expected.insert(expected.end(), own.begin(), own.end());
    }
    lda.fit(fold);
    CHECK(lda.test(fold).predicted == expected);
  }
}

TEST_CASE("Folds are stratified, and a group holds trials of one class that no other has") {
  const std::vector<int> labels = unequal_labels(3);
  const Folds folds = deal_folds(labels, 3, 5, 2, 1);
  CHECK(folds.cases() == 6 + 7 + 9);
  CHECK(std::set<int>(folds.trials.begin(), folds.trials.end()).size() == 44);
  for (std::size_t i = 0; i < folds.trials.size(); ++i) {
    CHECK(labels[folds.trials[i]] == folds.labels[i / 2]);
  }
  for (const int size : folds.sizes) CHECK((size == 1 || size == 2));
  CHECK(folds.trials != deal_folds(labels, 3, 5, 2, 2).trials);
  CHECK_THAT(test::failure_of([&] { deal_folds(labels, 3, 7, 2, 1); }), test::has("cannot fill"));
}

TEST_CASE("Shared fits, and shuffles in batches, score as separate cross-validations do") {
  Protocol protocol{deal_folds(unequal_labels(3), 3, 4, 1, 1)};
  const Folds& folds = protocol.folds;
  const FoldMoments moments(noisy_features(folds, 9, 0.5), folds);
  const Columns columns{3, 5};
  Lda lda(moments, columns, folds.labels, {});
  const std::vector<Score> inner = inner_scores(lda, folds);
  for (int fold = 0; fold < folds.count(); ++fold) {
    const Score alone = cross_validate(lda, folds, fold).score;
    CHECK(inner[fold].accuracy == Approx(alone.accuracy));
    CHECK(inner[fold].margin == Approx(alone.margin));
  }
  protocol.shuffles = shuffle_labels(folds, 130, 1);
  protocol.shuffles.insert(protocol.shuffles.end(), folds.labels.begin(), folds.labels.end());
  CHECK(shuffled_accuracies(moments, columns, protocol).back() ==
        Approx(cross_validate(lda, folds).score.accuracy));
}

TEST_CASE("Components rescue a strong effect from noise that is left unshrunk") {
  const Protocol protocol{deal_folds(unequal_labels(2), 2, 4, 1, 1), false, 1e-6};
  const Table x = noisy_features(protocol.folds, 20, 1.5);
  const Outcome searched = classify_cases(x, protocol, no_fold, {});
  CHECK(searched.components != all_features);
  CHECK(searched.predicted == protocol.folds.labels);
  CHECK(classify_cases(x, protocol, no_fold, all_features).predicted != protocol.folds.labels);
}

TEST_CASE("Flat trials are at chance, not NaN") {
  Protocol protocol{deal_folds(unequal_labels(2), 2, 3, 1, 1)};
  protocol.shuffles = shuffle_labels(protocol.folds, 2, 1);
  Trials trials{2, 11, {}, {}};
  if (GENERATE(false, true)) trials.band_ends = {4, 11};
  trials.values.resize(protocol.folds.trials.size() * trials.channels * trials.stride());
  const std::vector<Signal> signals{Signal::potential, Signal::field, Signal::both};
  for (const auto& scores :
       search_electrode(trials, protocol, signals, std::vector<double>(8, 1))) {
    CHECK(scores.accuracy == Approx(0.5));
    CHECK(std::isfinite(scores.choices[0].score.margin));
  }
}

TEST_CASE("The interval is Wilson's for half the cases, and p counts the true labels and ties") {
  // SciPy: binomtest(40, 50).proportion_ci(method="wilson").
  const Estimate estimate = balanced_accuracy(std::vector<int>{44, 6, 14, 36}, 2);
  CHECK(estimate.value == Approx(0.8));
  CHECK(estimate.low == Approx(0.66963).margin(1e-4));
  CHECK(estimate.high == Approx(0.88756).margin(1e-4));
  CHECK(permutation_p(0.7, std::vector<double>{0.5, 0.7, 0.9, 0.6}) == Approx(0.6));
}

}  // namespace
}  // namespace scalpfield::classify
