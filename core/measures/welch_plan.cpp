#include "measures/welch_plan.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/error.hpp"
#include "base/message.hpp"
#include "measures/trials.hpp"

namespace scalpfield::measures {
namespace {

constexpr double usual_segment_seconds = 2;
constexpr std::int64_t fewest_segment_samples = 4;
constexpr double most_segment_values = 8 << 20U;

/// The part of the samples from `start` up to `end` that lies in a segment, and in `span`.
Stretch clip_stretch(const Segment& segment, std::int64_t start, std::int64_t end,
                     const std::optional<TimeSpan>& span, double rate) {
  start = std::max(start, segment.start);
  end = std::min(end, segment.start + segment.count);
  if (span) {
    start = std::max(start, segment.start + samples_in(span->from - segment.onset, rate));
    end = std::min(end, segment.start + samples_in(span->to - segment.onset, rate));
  }
  return {start, end - start};
}

/// A stretch for each segment that `time`, from `onset`, reaches into; but never another trial.
void add_stretches(const RecordingInfo& info, double onset, TimeSpan time,
                   const WelchSettings& settings, int condition, std::vector<Stretch>& stretches) {
  const Segment* first = place_of(info, info.epoched ? onset : onset + time.from).segment;
  const Segment* last = info.epoched ? first : place_of(info, onset + time.to).segment;
  for (const Segment* segment = first; segment <= last; ++segment) {
    const std::int64_t start = segment->start + samples_in(onset - segment->onset, info.rate) +
                               samples_in(time.from, info.rate);
    Stretch stretch =
        clip_stretch(*segment, start, start + samples_in(time.to - time.from, info.rate),
                     settings.span, info.rate);
    stretch.condition = condition;
    if (stretch.count > 0) stretches.push_back(stretch);
  }
}

void require_durations(const Condition& condition) {
  const auto lasts = [](const Event& event) { return event.duration > 0; };
  if (std::any_of(condition.events.begin(), condition.events.end(), lasts)) return;
  throw Error(ErrorCode::needs_answer,
              message("The events \"", condition.name,
                      "\" have no duration. Give a window from each, such as 0 to 2 s."),
              "window");
}

std::vector<Stretch> event_stretches(const Recording& recording, const WelchSettings& settings,
                                     std::vector<std::string>& names) {
  const RecordingInfo& info = recording.info();
  std::optional<std::vector<Condition>> conditions;
  if (is_in_trials(recording)) conditions = trial_conditions(recording, settings.events);
  if (!conditions && settings.events.empty()) {
    throw Error(ErrorCode::needs_answer,
                "A window counts from events: name some, or give a span instead. " +
                    describe_events(recording.events()),
                "events");
  }
  const bool precut = conditions.has_value();
  if (!precut) conditions = pick_conditions(recording.events(), settings.events);
  const double lead = precut ? trial_start(recording) : 0;
  const double whole = static_cast<double>(info.samples) / info.rate;
  std::vector<Stretch> stretches;
  for (const Condition& condition : *conditions) {
    if (!precut && !settings.window) require_durations(condition);
    for (const Event& event : condition.events) {
      TimeSpan time{0, precut ? whole : event.duration};
      if (settings.window) time = {settings.window->from - lead, settings.window->to - lead};
      add_stretches(info, event.onset + lead, time, settings, static_cast<int>(names.size()),
                    stretches);
    }
    names.push_back(condition.name);
  }
  return stretches;
}

std::vector<Stretch> every_stretch(const RecordingInfo& info, const std::optional<TimeSpan>& span) {
  std::vector<Stretch> stretches;
  for (const Segment& segment : info.segments) {
    const Stretch stretch = clip_stretch(segment, 0, info.samples, span, info.rate);
    if (stretch.count > 0) stretches.push_back(stretch);
  }
  return stretches;
}

/// The length of the stretch that the middle sample lies in, were they ordered by length.
std::int64_t usual_stretch_length(const std::vector<Stretch>& stretches) {
  std::map<std::int64_t, std::int64_t> samples_by_length;
  std::int64_t left = 0;
  for (const Stretch& stretch : stretches) {
    samples_by_length[stretch.count] += 2 * stretch.count;
    left += stretch.count;
  }
  for (const auto& [length, samples] : samples_by_length) {
    left -= samples;
    if (left <= 0) return length;
  }
  return 0;
}

Index segment_length(const RecordingInfo& info, const std::vector<Stretch>& stretches,
                     const WelchSettings& settings) {
  std::int64_t length = samples_in(settings.segment.value_or(usual_segment_seconds), info.rate);
  if (!settings.segment) length = std::min(length, usual_stretch_length(stretches));
  std::int64_t longest = 0;
  for (const Stretch& stretch : stretches) longest = std::max(longest, stretch.count);
  const auto seconds = [&](std::int64_t count) { return static_cast<double>(count) / info.rate; };
  if (!settings.segment && length < fewest_segment_samples) {
    throw Error(ErrorCode::unsuitable_data,
                message("Stretches of ", length, " samples are too short for a spectrum. ",
                        "If they are the durations of events, give a window instead."),
                settings.events.empty() ? "" : "window");
  }
  const double most = most_segment_values / static_cast<double>(info.channels.size());
  longest = std::min(longest, static_cast<std::int64_t>(most));
  if (length >= fewest_segment_samples && length <= longest) return static_cast<Index>(length);
  throw Error(ErrorCode::invalid_argument,
              message("A segment of ", seconds(length), " s does not fit this data. Choose from ",
                      seconds(fewest_segment_samples), " to ", seconds(longest), " s."),
              "segment");
}

}  // namespace

WelchPlan plan_welch(const Recording& recording, const WelchSettings& settings) {
  const RecordingInfo& info = recording.info();
  WelchPlan plan;
  const bool by_events = !settings.events.empty() || settings.window;
  const std::vector<Stretch> stretches = by_events
                                             ? event_stretches(recording, settings, plan.conditions)
                                             : every_stretch(info, settings.span);
  if (!by_events) plan.conditions = {"all"};
  if (stretches.empty()) {
    const Segment& last = info.segments.back();
    throw Error(ErrorCode::invalid_argument,
                message("No sample lies in the time chosen. The recording runs from ",
                        info.segments.front().onset, " to ",
                        last.onset + static_cast<double>(last.count) / info.rate, " s."),
                settings.span ? "span" : "window");
  }
  plan.length = segment_length(info, stretches, settings);
  const double shared = std::floor(settings.overlap * static_cast<double>(plan.length) + 1e-9);
  plan.hop = std::max<Index>(plan.length - static_cast<Index>(shared), 1);
  plan.too_short.resize(plan.conditions.size());
  std::multimap<std::int64_t, Stretch> by_start;
  for (const Stretch& stretch : stretches) {
    if (stretch.count < plan.length)
      ++plan.too_short[stretch.condition];
    else
      by_start.emplace(stretch.start, stretch);
  }
  for (const auto& [start, stretch] : by_start) plan.stretches.push_back(stretch);
  return plan;
}

}  // namespace scalpfield::measures
