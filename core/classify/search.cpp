#include "classify/search.hpp"

#include <algorithm>
#include <numeric>

namespace scalpfield::classify {
namespace {

void keep_largest(std::vector<double>& largest, const std::vector<double>& values) {
  largest.resize(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) largest[i] = std::max(largest[i], values[i]);
}

/// The best smoothing so far, of one signal at one electrode.
class SmoothingSearch {
 public:
  explicit SmoothingSearch(const Protocol& protocol)
      : protocol_(&protocol), shares_(protocol.folds.count()) {
    scores_.choices.resize(protocol.splits());
  }

  void consider(int level, const FoldMoments& moments, Columns columns) {
    const Folds& folds = protocol_->folds;
    Lda lda(moments, columns, folds.labels, protocol_->shrinkage);
    const Validation outer = cross_validate(lda, folds);
    if (improves(0, {level, outer.score}) && !protocol_->nested) shares_ = outer.shares;
    if (protocol_->nested) {
      const std::vector<Score> inner = inner_scores(lda, folds);
      for (int fold = 0; fold < folds.count(); ++fold) {
        if (improves(fold + 1, {level, inner[fold]})) shares_[fold] = outer.shares[fold];
      }
    }
    keep_largest(scores_.shuffled, shuffled_accuracies(moments, columns, *protocol_));
  }

  ElectrodeScores finish() {
    scores_.accuracy = std::min(std::accumulate(shares_.begin(), shares_.end(), 0.0), 1.0);
    return scores_;
  }

 private:
  bool improves(int split, const Choice& choice) {
    const bool better = choice.score.beats(scores_.choices[split].score);
    if (better) scores_.choices[split] = choice;
    return better;
  }

  const Protocol* protocol_;
  ElectrodeScores scores_;
  std::vector<double> shares_;
};

}  // namespace

std::vector<ElectrodeScores> search_electrode(const Trials& trials, const Protocol& protocol,
                                              std::span<const Signal> signals,
                                              std::span<const double> weights) {
  const Folds& folds = protocol.folds;
  const std::size_t site_size = static_cast<std::size_t>(rows_per_site) * trials.channels;
  const int each = trials.features();
  // The Laplacian's and the field's products are blocks of those of both, unless that is embedded.
  const bool shares = std::find(signals.begin(), signals.end(), Signal::both) != signals.end() &&
                      rows_of(Signal::both).count * each <= folds.cases();
  std::vector<SmoothingSearch> searches(signals.size(), SmoothingSearch(protocol));
  for (int level = 0; level < static_cast<int>(weights.size() / site_size); ++level) {
    const auto moments_of = [&](Signal signal) {
      const auto site = weights.subspan(level * site_size, site_size);
      return FoldMoments(make_features(trials, folds, site, rows_of(signal)), folds);
    };
    std::optional<FoldMoments> shared;
    if (shares) shared = moments_of(Signal::both);
    for (std::size_t i = 0; i < signals.size(); ++i) {
      const Columns rows = rows_of(signals[i]);
      if (shared && signals[i] != Signal::potential) {
        searches[i].consider(level, *shared, {rows.first * each, rows.count * each});
      } else if (level == 0 || signals[i] != Signal::potential) {
        const FoldMoments own = moments_of(signals[i]);
        searches[i].consider(level, own, own.all());
      }
    }
  }
  std::vector<ElectrodeScores> scores;
  scores.reserve(searches.size());
  for (SmoothingSearch& search : searches) scores.push_back(search.finish());
  return scores;
}

std::vector<int> best_electrodes(std::span<const ElectrodeScores> electrodes, int split,
                                 int count) {
  std::vector<int> left(electrodes.size());
  std::iota(left.begin(), left.end(), 0);
  std::vector<int> best;
  while (std::ssize(best) < count && !left.empty()) {
    const auto top = std::max_element(left.begin(), left.end(), [&](int a, int b) {
      return electrodes[b].choices[split].score.beats(electrodes[a].choices[split].score);
    });
    best.push_back(*top);
    left.erase(top);
  }
  return best;
}

std::vector<double> best_shuffled(std::span<const ElectrodeScores> electrodes) {
  std::vector<double> best;
  for (const ElectrodeScores& electrode : electrodes) keep_largest(best, electrode.shuffled);
  return best;
}

}  // namespace scalpfield::classify
