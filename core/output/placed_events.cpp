#include "output/placed_events.hpp"

#include <algorithm>
#include <cmath>

#include "io/channels.hpp"
#include "io/marks.hpp"

namespace scalpfield {
namespace {

struct SamplePlace {
  double sample = 0;
  double next = 0;      ///< the sample at which its segment ends
  double past_end = 0;  ///< in samples, and negative unless it lies in a gap or just before one
};

SamplePlace sample_place(const RecordingInfo& info, double time) {
  const std::size_t index = segment_at_time(info, time);
  const Segment& segment = info.segments[index];
  const double sample = static_cast<double>(segment.start) +
                        std::clamp((time - segment.onset) * info.rate, -1e15, 1e15);
  const auto next = static_cast<double>(segment.start + segment.count);
  return {sample, next, index + 1 < info.segments.size() ? sample - next : -1};
}

bool repeats_structure(const RecordingInfo& info, const Event& event) {
  if (is_time_zero(event.label)) return written_trial_start(info).has_value();
  if (!border_of(event.label)) return false;
  const SamplePlace place = sample_place(info, event.onset);
  const auto start = static_cast<double>(info.segments[segment_at_time(info, event.onset)].start);
  return std::abs(place.sample - start) < 1 || std::abs(place.sample - place.next) < 0.75;
}

PlacedEvent place_event(const RecordingInfo& info, const Event& event) {
  const SamplePlace from = sample_place(info, event.onset);
  PlacedEvent placed{&event, from.sample, std::min(event.duration * info.rate, 1e15), false, {}};
  const SamplePlace to = sample_place(info, event.onset + event.duration);
  if (from.past_end < -0.5 && to.next == from.next && to.past_end < 0.5) return placed;
  placed.is_moved = from.past_end >= -0.5 || to.past_end >= 0.5;
  if (from.past_end >= -0.5) placed.first = to.next > from.next ? from.next : from.next - 1;
  const double end = to.past_end > 0 ? to.next : to.sample;
  const bool is_within_gap = from.past_end >= -0.5 && to.next == from.next;
  placed.length = is_within_gap ? 0 : std::max(end - placed.first, 0.0);
  return placed;
}

}  // namespace

std::optional<double> written_trial_start(const RecordingInfo& info) {
  const double first = info.segments.front().onset;
  if (!info.epoched && !is_timed_average(info)) return std::nullopt;
  return info.trial_start.value_or(first);
}

std::int64_t PlacedEvent::sample(std::int64_t samples) const {
  return std::clamp<std::int64_t>(std::llround(first), 0, samples - 1);
}

std::vector<PlacedEvent> place_events(const BlockReader& blocks) {
  std::vector<PlacedEvent> events;
  for (const Event& event : blocks.events()) {
    if (repeats_structure(blocks.info(), event)) continue;
    PlacedEvent placed = place_event(blocks.info(), event);
    if (!event.channel.empty()) placed.channel = blocks.find(event.channel);
    if (event.channel.empty() || placed.channel || kind_of(event) != EventKind::bad) {
      events.push_back(placed);
    }
  }
  return events;
}

}  // namespace scalpfield
