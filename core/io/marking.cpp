#include "io/marking.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/message.hpp"
#include "io/channels.hpp"

namespace scalpfield {
namespace {

/// EEGLAB puts a boundary half a sample before the first sample after it, and others on it.
std::int64_t sample_after_border(const RecordingInfo& info, double time) {
  const Segment& segment = info.segments[segment_at_time(info, time)];
  const double place = std::ceil((time - segment.onset) * info.rate - 0.25);
  return segment.start +
         static_cast<std::int64_t>(std::clamp(place, 0.0, static_cast<double>(segment.count)));
}

/// One for each sample inside the recording. Of several, the one that says most is kept.
std::map<std::int64_t, Border> distinct_borders(const RecordingInfo& info,
                                                const std::vector<Border>& borders) {
  std::map<std::int64_t, Border> distinct;
  for (const Border& border : borders) {
    if (border.sample <= 0 || border.sample >= info.samples) continue;
    Border& kept = distinct.emplace(border.sample, border).first->second;
    if (kept.cause == Break::cut || border.gap > kept.gap) kept = border;
  }
  return distinct;
}

/// Moves events from the clock of `before`, which had the same segments without their gaps.
void delay_events(std::vector<Event>& events, const RecordingInfo& before,
                  const RecordingInfo& after) {
  const auto delay_at = [&](double time) {
    const std::size_t segment = segment_at_time(before, time);
    return after.segments[segment].onset - before.segments[segment].onset;
  };
  for (Event& event : events) {
    const double delay = delay_at(event.onset);
    const double last = event.onset + std::max(event.duration - 1 / before.rate, 0.0);
    event.duration += delay_at(last) - delay;
    event.onset += delay;
  }
}

}  // namespace

void cut_at_borders(RecordingInfo& info, std::vector<Event>& events, std::vector<Border> borders) {
  if (info.epoched) return;
  for (const Event& event : events) {
    std::optional<Border> border = border_of(event.label);
    if (!border) continue;
    border->sample = sample_after_border(info, event.onset);
    borders.push_back(*border);
  }
  std::map<std::int64_t, Border> distinct = distinct_borders(info, borders);
  if (distinct.empty()) return;
  for (const Segment& segment : info.segments) distinct.emplace(segment.start, Border{});

  std::vector<Segment> segments;
  bool has_gaps = false;
  for (const auto& [sample, border] : distinct) {
    if (!segments.empty()) {
      segments.back().count = sample - segments.back().start;
      segments.back().end = border.cause == Break::gap ? Break::pause : border.cause;
    }
    segments.push_back({sample, info.samples - sample, time_of_sample(info, sample)});
    has_gaps |= border.gap > 0;
  }
  info.segments = std::move(segments);
  if (!has_gaps) return;
  const RecordingInfo before = info;
  double delay = 0;
  for (Segment& segment : info.segments) segment.onset += delay += distinct[segment.start].gap;
  delay_events(events, before, info);
}

void apply_plain_marks(RecordingInfo& info, std::vector<Event>& events,
                       const ReadingSettings& settings) {
  const std::size_t before = info.segments.size();
  mask_event_codes(events, settings);
  cut_at_borders(info, events);
  warn_of_borders(info, before);
}

void warn_of_borders(RecordingInfo& info, std::size_t before) {
  if (info.epoched || info.segments.size() == before) return;
  info.warnings.push_back(message("Boundary events or pauses cut the recording into ",
                                  info.segments.size(),
                                  " segments. No filter crosses from one to the next."));
}

void find_time_zero(RecordingInfo& info, const std::vector<Event>& events) {
  std::vector<double> zeros;
  for (const Event& event : events) {
    if (is_time_zero(event.label)) zeros.push_back(event.onset);
  }
  const bool one_each = zeros.size() == info.segments.size();
  if (zeros.empty() || (!one_each && !info.epoched)) return;
  // Paired in order, a time zero can lie outside its trial.
  const auto start_of = [&](std::size_t i) {
    return info.segments[one_each ? i : segment_at_time(info, zeros[i])].onset - zeros[i];
  };
  for (std::size_t i = 1; i < zeros.size(); ++i) {
    if (std::abs(start_of(i) - start_of(0)) * info.rate < 0.5) continue;
    if (std::exchange(info.epoched, false)) {
      info.warnings.emplace_back(
          "Time 0 is not at the same place in every trial, so they are read as separate "
          "stretches. Name the events to cut epochs at.");
    }
    return;
  }
  // Continuous exports have a Time 0 too, at the start of each stretch.
  const auto is_as_first = [&](const Segment& segment) {
    return segment.count == info.segments.front().count;
  };
  const bool is_short =
      static_cast<double>(info.segments.front().count) <= longest_timed_average * info.rate;
  const bool look_like_trials =
      is_short && std::all_of(info.segments.begin(), info.segments.end(), is_as_first) &&
      (zeros.size() > 1 || start_of(0) < 0);
  if (!info.epoched && !look_like_trials) return;
  info.epoched = true;
  // Differences of onsets are not exact, and results are labelled with this time.
  info.trial_start = std::round(start_of(0) * 1e9) / 1e9 + 0.0;
}

void count_from_time_zero(RecordingInfo& info, std::vector<Event>& events) {
  // Beyond a day, it is no latency, and would cost the times their precision.
  if (info.segments.size() != 1 || !info.trial_start || std::abs(*info.trial_start) > 86400) return;
  const double shift = *info.trial_start - info.segments.front().onset;
  info.segments.front().onset = *info.trial_start;
  for (Event& event : events) event.onset += shift;
}

void find_bad_channels(RecordingInfo& info, std::vector<Event>& events) {
  const double first = time_of_sample(info, 0) + 1.5 / info.rate;
  const double last = time_of_sample(info, info.samples - 1) - 0.5 / info.rate;
  std::erase_if(events, [&](const Event& event) {
    if (event.channel.empty() || event.onset > first || event.onset + event.duration < last ||
        kind_of(event) != EventKind::bad) {
      return false;
    }
    for (Channel& channel : info.channels) channel.bad |= channel.label == event.channel;
    return true;
  });
}

void mask_event_codes(std::vector<Event>& events, const ReadingSettings& settings) {
  if (!settings.trigger_mask) return;
  const auto masked = [&](const Event& event) -> std::optional<std::int64_t> {
    const double code = number_in_label(event.label);
    if (code < 1 || code > 1e15 || code != std::floor(code)) return std::nullopt;
    return static_cast<std::int64_t>(code) & *settings.trigger_mask;
  };
  std::erase_if(events, [&](const Event& event) { return masked(event) == 0; });
  for (Event& event : events) {
    if (const std::optional<std::int64_t> code = masked(event)) event.label = message(*code);
  }
}

}  // namespace scalpfield
