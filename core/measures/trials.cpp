#include "measures/trials.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "io/channels.hpp"
#include "io/marks.hpp"

namespace scalpfield::measures {
namespace {

/// In seconds: the longest table without a time zero that is taken for an average.
constexpr double longest_plain_average = 10;

/// The events that lie at time zero of a trial, moved exactly on to it.
std::vector<Event> locking_events(const Recording& recording, std::span<const Event> events) {
  const RecordingInfo& info = recording.info();
  const double start = trial_start(recording);
  std::vector<Event> locking;
  for (const Event& event : events) {
    const double zero = place_of(info, event.onset).segment->onset - start;
    if (std::abs(event.onset - zero) * info.rate < 1) {
      locking.push_back({zero, 0, event.label, "", event.bins});
    }
  }
  return locking;
}

/// A condition for each ERPLAB bin, in their order, or else for each stimulus at time zero.
std::vector<Condition> every_trial(const Recording& recording) {
  const RecordingInfo& info = recording.info();
  std::vector<Event> stimuli;
  for (const Event& event : recording.events()) {
    if (kind_of(event) == EventKind::stimulus) stimuli.push_back(event);
  }
  const double start = trial_start(recording);
  std::map<const Segment*, std::string> labels;
  std::map<int, std::set<const Segment*>> bins;
  for (const Event& event : locking_events(recording, stimuli)) {
    const Segment* trial = place_of(info, event.onset + start).segment;
    labels.emplace(trial, event.label);
    for (const int bin : bins_of(event)) bins[bin].insert(trial);
  }
  std::vector<Condition> conditions;
  std::map<std::string, std::size_t> index_of;
  std::set<const Segment*> taken;
  const auto add = [&](const std::string& name, const Segment& trial) {
    const auto [entry, is_new] = index_of.emplace(name, conditions.size());
    if (is_new) conditions.push_back({name, {}});
    conditions[entry->second].events.push_back({trial.onset - start, 0, name});
    taken.insert(&trial);
  };
  for (const auto& [bin, trials] : bins) {
    for (const Segment* trial : trials) add(bin_name(bin), *trial);
  }
  const std::string unnamed = info.segments.size() == 1 ? "average"
                              : labels.empty()          ? "all"
                                                        : "other";
  for (const Segment& trial : info.segments) {
    if (taken.count(&trial) == 0) add(labels.emplace(&trial, unnamed).first->second, trial);
  }
  return conditions;
}

}  // namespace

std::int64_t samples_in(double seconds, double rate) {
  constexpr double far = 1e15;
  return static_cast<std::int64_t>(std::nearbyint(std::clamp(seconds * rate, -far, far)));
}

Place place_of(const RecordingInfo& info, double time) {
  const Segment& segment = info.segments[segment_at_time(info, time)];
  return {&segment, segment.start + samples_in(time - segment.onset, info.rate)};
}

bool is_in_trials(const Recording& recording) {
  const RecordingInfo& info = recording.info();
  if (info.epoched || info.segments.size() != 1) return info.epoched;
  const double seconds = static_cast<double>(info.samples) / info.rate;
  if (info.segments.front().onset < 0) return is_timed_average(info);
  return seconds <= longest_plain_average && recording.events().empty();
}

double trial_start(const Recording& recording) {
  const RecordingInfo& info = recording.info();
  return info.trial_start.value_or(info.segments.front().onset);
}

std::optional<std::vector<Condition>> trial_conditions(const Recording& recording,
                                                       std::span<const std::string> names) {
  if (names.empty()) return every_trial(recording);
  std::vector<Condition> conditions = pick_conditions(recording.events(), names);
  for (Condition& condition : conditions) {
    condition.events = locking_events(recording, condition.events);
    if (condition.events.empty()) return std::nullopt;
  }
  return conditions;
}

}  // namespace scalpfield::measures
