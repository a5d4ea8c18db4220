#include "classify/folds.hpp"

#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"
#include "base/random.hpp"

namespace scalpfield::classify {
namespace {

void shuffle_items(int* items, int count, Random& random) {
  for (int i = count - 1; i > 0; --i) std::swap(items[i], items[random.below(i + 1)]);
}

std::vector<int> trials_of_class(std::span<const int> labels, int label) {
  std::vector<int> trials;
  for (int i = 0; i < std::ssize(labels); ++i) {
    if (labels[i] == label) trials.push_back(i);
  }
  return trials;
}

}  // namespace

int Folds::outside(int label, int fold, int other) const {
  int total = 0;
  for (int i = 0; i < count(); ++i) {
    if (i != fold && i != other) total += sizes[i * classes + label];
  }
  return total;
}

Folds deal_folds(std::span<const int> labels, int classes, int folds, int group,
                 std::uint64_t seed) {
  Random random(seed);
  std::vector<std::vector<int>> hands(folds);
  // The deal goes on from class to class, so that the folds' sizes differ by one at most.
  int next = 0;
  for (int label = 0; label < classes; ++label) {
    std::vector<int> trials = trials_of_class(labels, label);
    const auto count = static_cast<int>(trials.size());
    if (count / group < folds) {
      throw Error(ErrorCode::unsuitable_data,
                  message(count, " trials cannot fill ", folds, " folds with groups of ", group,
                          ". Use fewer folds or smaller groups."),
                  "folds");
    }
    shuffle_items(trials.data(), count, random);
    for (int i = 0; i < count / group * group; ++i) {
      hands[(next + i / group) % folds].push_back(trials[i]);
    }
    next += count / group;
  }

  Folds dealt{classes, group, {0}, {}, {}, {}};
  dealt.sizes.resize(hands.size() * classes);
  for (int fold = 0; fold < folds; ++fold) {
    for (int i = 0; i < std::ssize(hands[fold]); i += group) {
      dealt.labels.push_back(labels[hands[fold][i]]);
      ++dealt.sizes[fold * classes + dealt.labels.back()];
    }
    dealt.trials.insert(dealt.trials.end(), hands[fold].begin(), hands[fold].end());
    dealt.starts.push_back(static_cast<int>(dealt.labels.size()));
  }
  return dealt;
}

std::vector<int> shuffle_labels(const Folds& folds, int count, std::uint64_t seed) {
  // Not the stream that dealt the folds.
  Random random(~seed);
  std::vector<int> labellings;
  for (int i = 0; i < count; ++i) {
    labellings.insert(labellings.end(), folds.labels.begin(), folds.labels.end());
    int* labels = &labellings[labellings.size() - folds.labels.size()];
    for (int fold = 0; fold < folds.count(); ++fold) {
      shuffle_items(labels + folds.starts[fold], folds.size(fold), random);
    }
  }
  return labellings;
}

}  // namespace scalpfield::classify
