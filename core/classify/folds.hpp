#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace scalpfield::classify {

/// Stands for a fold where none is meant.
inline constexpr int no_fold = -1;

/// What is classified is a case: a trial, or the average of a group of one class and one fold.
/// Cases are numbered fold by fold.
struct Folds {
  int classes = 0;
  int group = 1;            ///< trials in a case
  std::vector<int> starts;  ///< each fold's first case, and then the number of cases
  std::vector<int> labels;  ///< each case's class
  std::vector<int> trials;  ///< each case's `group` trials
  std::vector<int> sizes;   ///< folds x classes: the number of cases

  int count() const { return static_cast<int>(starts.size()) - 1; }
  int cases() const { return starts.back(); }
  /// Of a fold's cases; 0 for no_fold.
  int size(int fold) const { return fold == no_fold ? 0 : starts[fold + 1] - starts[fold]; }
  /// The cases of a class outside up to two folds.
  int outside(int label, int fold = no_fold, int other = no_fold) const;
};

/// Shuffles each class's trials and deals them to the folds, `group` at a time. Trials that do not
/// fill a group are left out. Throws unless every fold gets every class.
Folds deal_folds(std::span<const int> labels, int classes, int folds, int group,
                 std::uint64_t seed);

/// `count` labellings, one after another, each shuffled within every fold. The folds thus stay as
/// they are, and stay stratified.
std::vector<int> shuffle_labels(const Folds& folds, int count, std::uint64_t seed);

}  // namespace scalpfield::classify
