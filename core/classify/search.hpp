#pragma once

// The search's first stage: every electrode on its own, at every smoothing.

#include <optional>
#include <span>
#include <vector>

#include "classify/features.hpp"
#include "classify/validation.hpp"

namespace scalpfield::classify {

/// A smoothing, by its place in the grid, and how well it did.
struct Choice {
  int level = 0;
  Score score;
};

/// One signal at one electrode.
struct ElectrodeScores {
  std::vector<Choice> choices;   ///< the best smoothing, for each of the protocol's splits
  double accuracy = 0;           ///< if nested, each fold's smoothing was chosen without it
  std::vector<double> shuffled;  ///< for each shuffle, the best accuracy of any smoothing
};

/// `weights` holds a site for each smoothing. The potential is taken from the first.
std::vector<ElectrodeScores> search_electrode(const Trials& trials, const Protocol& protocol,
                                              std::span<const Signal> signals,
                                              std::span<const double> weights);

/// The `count` best electrodes of a split, the best first.
std::vector<int> best_electrodes(std::span<const ElectrodeScores> electrodes, int split, int count);

/// For each shuffle, the best accuracy of any electrode and smoothing: the null distribution of
/// the search's best.
std::vector<double> best_shuffled(std::span<const ElectrodeScores> electrodes);

}  // namespace scalpfield::classify
