#include "oscillations/trial_walk.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "signal/missing.hpp"
#include "signal/stage.hpp"

namespace scalpfield::oscillations {
namespace {

using measures::Fate;

std::vector<int> every_row(std::size_t count) {
  std::vector<int> rows(count);
  std::iota(rows.begin(), rows.end(), 0);
  return rows;
}

}  // namespace

measures::EpochPlan as_epochs(const measures::WelchPlan& plan) {
  measures::EpochPlan epochs;
  epochs.conditions = plan.conditions;
  epochs.frames = plan.length;
  for (const measures::Stretch& stretch : plan.stretches) {
    for (std::int64_t first = 0; first + plan.length <= stretch.count; first += plan.hop) {
      epochs.epochs.push_back({stretch.condition, 0, stretch.start + first});
    }
  }
  for (int condition = 0; condition < std::ssize(plan.too_short); ++condition) {
    epochs.epochs.insert(epochs.epochs.end(), plan.too_short[condition],
                         {condition, 0, 0, Fate::edge});
  }
  return epochs;
}

TrialWalk::TrialWalk(Channels judged, measures::EpochPlan plan, std::optional<double> reject,
                     bool equal)
    : judged_(std::move(judged)),
      plan_(std::move(plan)),
      screen_(every_row(judged_.indices.size()), reject),
      rounds_(equal ? 2 : 1),
      spare_(plan_.epochs.size()),
      tallies_(plan_.conditions.size()) {}

double TrialWalk::fraction() const {
  const std::size_t steps = rounds_ * plan_.epochs.size();
  return done_ == steps ? 1 : static_cast<double>(done_) / static_cast<double>(steps);
}

void TrialWalk::even_out() {
  std::int64_t fewest = std::ssize(plan_.epochs);
  for (const measures::Tally& tally : tallies_)
    fewest = std::min<std::int64_t>(fewest, tally[Fate::kept]);
  std::vector<std::int64_t> seen(tallies_.size());
  for (std::size_t i = 0; i < plan_.epochs.size(); ++i) {
    const measures::Epoch& epoch = plan_.epochs[i];
    if (epoch.fate != Fate::kept) continue;
    const std::int64_t kept = tallies_[epoch.condition][Fate::kept], rank = seen[epoch.condition]++;
    spare_[i] = (rank + 1) * fewest / kept == rank * fewest / kept;
  }
  for (measures::Tally& tally : tallies_) tally[Fate::kept] = static_cast<int>(fewest);
}

const measures::Epoch* TrialWalk::next() {
  if (fraction() == 1) return nullptr;
  const std::size_t count = plan_.epochs.size(), step = done_++;
  const measures::Epoch& epoch = plan_.epochs[step % count];
  if (step < count) {
    read_epoch(*judged_.recording, judged_.indices, plan_, step, screen_, frames_);
    ++tallies_[epoch.condition][epoch.fate];
  }
  if (step == count) even_out();
  const bool is_last_round = step / count + 1 == rounds_;
  return is_last_round && epoch.fate == Fate::kept && !spare_[step % count] ? &epoch : nullptr;
}

measures::FrameRange TrialWalk::surroundings(Index padding) {
  const std::int64_t start = plan_.epochs[(done_ - 1) % plan_.epochs.size()].start;
  const std::vector<Segment>& segments = judged_.recording->info().segments;
  const Segment& segment =
      *std::partition_point(segments.begin(), segments.end(),
                            [&](const Segment& each) { return each.start + each.count <= start; });
  const auto complete = [&](std::int64_t first, std::int64_t room, bool backward) {
    const auto count = static_cast<Index>(std::min<std::int64_t>(padding, room));
    if (count == 0) return count;
    read_frames(*judged_.recording, judged_.indices, backward ? first - count : first, count,
                frames_);
    if (!has_missing(frames_)) return count;
    Index good = 0;
    while (!has_missing(frames_.col(backward ? count - 1 - good : good))) ++good;
    return good;
  };
  const std::int64_t end = start + plan_.frames;
  const Index before = complete(start, start - segment.start, true);
  return {-before,
          before + plan_.frames + complete(end, segment.start + segment.count - end, false)};
}

}  // namespace scalpfield::oscillations
