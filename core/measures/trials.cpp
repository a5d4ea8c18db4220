#include "measures/trials.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace scalpfield::measures {
namespace {

/// In seconds: the longest table that is taken for an average, without and with a time zero.
constexpr double longest_plain_average = 10;
constexpr double longest_timed_average = 60;

/// The events that lie at time zero of a trial, moved exactly on to it.
std::vector<Event> locking_events(const Recording& recording, std::span<const Event> events) {
  const RecordingInfo& info = recording.info();
  const double start = trial_start(recording);
  std::vector<Event> locking;
  for (const Event& event : events) {
    const double zero = place_of(info, event.onset).segment->onset - start;
    if (std::abs(event.onset - zero) * info.rate < 1) locking.push_back({zero, 0, event.label});
  }
  return locking;
}

std::vector<Condition> every_trial(const Recording& recording) {
  const RecordingInfo& info = recording.info();
  std::map<const Segment*, std::string> labels;
  for (const Event& event : locking_events(recording, recording.events())) {
    labels.emplace(place_of(info, event.onset).segment, event.label);
  }
  const std::string unnamed = info.segments.size() == 1 ? "average"
                              : labels.empty()          ? "all"
                                                        : "other";
  const double start = trial_start(recording);
  std::vector<Condition> conditions;
  std::map<std::string, std::size_t> index_of;
  for (const Segment& segment : info.segments) {
    const std::string& name = labels.emplace(&segment, unnamed).first->second;
    const auto [entry, is_new] = index_of.emplace(name, conditions.size());
    if (is_new) conditions.push_back({name, {}});
    conditions[entry->second].events.push_back({segment.onset - start, 0, name});
  }
  return conditions;
}

}  // namespace

std::int64_t samples_in(double seconds, double rate) {
  constexpr double far = 1e15;
  return static_cast<std::int64_t>(std::nearbyint(std::clamp(seconds * rate, -far, far)));
}

Place place_of(const RecordingInfo& info, double time) {
  const auto after = std::partition_point(
      info.segments.begin() + 1, info.segments.end(),
      [&](const Segment& segment) { return segment.onset <= time + 0.5 / info.rate; });
  const Segment& segment = *(after - 1);
  return {&segment, segment.start + samples_in(time - segment.onset, info.rate)};
}

bool is_in_trials(const Recording& recording) {
  const RecordingInfo& info = recording.info();
  if (info.epoched || info.segments.size() != 1) return info.epoched;
  const double seconds = static_cast<double>(info.samples) / info.rate;
  if (info.segments.front().onset < 0) return seconds <= longest_timed_average;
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
