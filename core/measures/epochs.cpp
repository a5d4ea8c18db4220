#include "measures/epochs.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"
#include "measures/trials.hpp"
#include "signal/stage.hpp"

namespace scalpfield::measures {
namespace {

constexpr TimeSpan usual_window{-0.2, 0.8};
constexpr double most_average_values = 32 << 20U;

std::int64_t longest_segment(const RecordingInfo& info) {
  std::int64_t longest = 0;
  for (const Segment& segment : info.segments) longest = std::max(longest, segment.count);
  return longest;
}

/// The length that most trials have, so that a last one cut short does not shorten the rest.
Index usual_trial_length(const RecordingInfo& info) {
  std::map<std::int64_t, int> counts;
  std::int64_t usual = 0;
  for (const Segment& segment : info.segments) {
    if (++counts[segment.count] > counts[usual] || usual == 0) usual = segment.count;
  }
  return static_cast<Index>(usual);
}

/// Sets the plan's start and frames, and returns the first frame's offset from the trial's.
std::int64_t crop_trials(const Recording& recording, std::optional<TimeSpan> window,
                         EpochPlan& plan) {
  const double rate = recording.info().rate;
  const double start = trial_start(recording);
  FrameRange range{0, usual_trial_length(recording.info())};
  if (window) {
    // The ends go to the nearest frames, as for a continuous recording.
    const auto nearest = [&](double time) {
      return start + static_cast<double>(samples_in(time - start, rate)) / rate;
    };
    range = frames_within({nearest(window->from), nearest(window->to)}, start, range.count, rate,
                          "window", "window");
  }
  plan.start = start + static_cast<double>(range.first) / rate;
  plan.frames = range.count;
  return range.first;
}

/// As crop_trials(), but the offset is from the event.
std::int64_t cut_window(const RecordingInfo& info, TimeSpan window, EpochPlan& plan) {
  const std::int64_t first = samples_in(window.from, info.rate);
  const std::int64_t frames = samples_in(window.to, info.rate) - first + 1;
  if (frames < 1 || frames > longest_segment(info) || frames > (1 << 30)) {
    throw Error(ErrorCode::invalid_argument,
                message("The window from ", window.from, " to ", window.to,
                        " s does not fit the recording, whose longest unbroken stretch is ",
                        static_cast<double>(longest_segment(info)) / info.rate,
                        " s. Give a shorter one, in seconds."),
                "window");
  }
  plan.start = static_cast<double>(first) / info.rate;
  plan.frames = static_cast<Index>(frames);
  return first;
}

void check_average_size(const RecordingInfo& info, const EpochPlan& plan, std::size_t conditions) {
  const double values = static_cast<double>(plan.frames) *
                        static_cast<double>(info.channels.size()) * static_cast<double>(conditions);
  if (values <= most_average_values) return;
  throw Error(ErrorCode::limit_exceeded,
              message("Epochs of ", plan.frames, " samples and ", info.channels.size(),
                      " channels, in ", conditions, " conditions, are over the limit of ",
                      most_average_values, " values. Shorten the window, or resample."),
              "window");
}

void list_epochs(const Recording& recording, const std::vector<Condition>& conditions,
                 std::int64_t offset, EpochPlan& plan) {
  // A trial is found by its first sample, since its time zero need not lie inside it.
  const double lead = plan.precut ? trial_start(recording) : 0;
  std::multimap<std::int64_t, Epoch> by_start;
  for (const Condition& condition : conditions) {
    std::optional<std::int64_t> previous;
    for (const Event& event : condition.events) {
      const Place place = place_of(recording.info(), event.onset + lead);
      Epoch epoch{static_cast<int>(plan.conditions.size()), event.onset, place.sample + offset};
      if (!place.has_room(0, 1) || !place.has_room(offset, plan.frames)) {
        epoch.fate = Fate::edge;
      } else if (std::exchange(previous, place.sample) == place.sample) {
        epoch.fate = Fate::duplicate;
      }
      by_start.emplace(epoch.start, epoch);
    }
    plan.conditions.push_back(condition.name);
  }
  for (const auto& [start, epoch] : by_start) plan.epochs.push_back(epoch);
}

FrameRange baseline_frames(const EpochSettings& settings, const EpochPlan& plan, double rate) {
  if (settings.no_baseline) return {};
  const double end = plan.start + static_cast<double>(plan.frames - 1) / rate;
  if (!settings.baseline && (plan.precut || plan.start >= 0)) return {};
  TimeSpan span = settings.baseline.value_or(TimeSpan{plan.start, std::min(end, 0.0)});
  if (std::isinf(span.from)) span.from = plan.start;
  if (std::isinf(span.to)) span.to = end;
  return frames_within(span, plan.start, plan.frames, rate, "baseline", "baseline");
}

/// An epoch without such an event in its segment, or without room for the baseline, is at an edge.
void anchor_baselines(const Recording& recording, const EpochSettings& settings, EpochPlan& plan) {
  const RecordingInfo& info = recording.info();
  const TimeSpan span = settings.baseline.value_or(TimeSpan{usual_window.from, 0});
  if (!(span.from <= span.to &&
        span.to - span.from < static_cast<double>(longest_segment(info)) / info.rate)) {
    throw Error(ErrorCode::invalid_argument,
                "A baseline that counts from another event needs both of its ends, within the "
                "recording. Give them in seconds from that event.",
                "baseline");
  }
  const std::vector<Event> anchors =
      pick_conditions(recording.events(), {&settings.baseline_event, 1}).front().events;
  const std::int64_t offset = samples_in(span.from, info.rate);
  plan.apart = static_cast<Index>(samples_in(span.to, info.rate) - offset + 1);
  for (Epoch& epoch : plan.epochs) {
    const auto later = std::partition_point(
        anchors.begin(), anchors.end(),
        [&](const Event& anchor) { return anchor.onset <= epoch.onset + 0.5 / info.rate; });
    const Place place = later == anchors.begin() ? Place{} : place_of(info, later[-1].onset);
    epoch.baseline_start = place.sample + offset;
    const bool fits =
        place.segment == place_of(info, epoch.onset).segment && place.has_room(offset, plan.apart);
    if (!fits && epoch.fate == Fate::kept) epoch.fate = Fate::edge;
  }
}

}  // namespace

FrameRange frames_within(TimeSpan span, double start, Index frames, double rate, const char* role,
                         const char* setting) {
  constexpr double slack = 1e-6;  // of a frame, for rounding
  const double from = (span.from - start) * rate;
  const double to = (span.to - start) * rate;
  const auto last = static_cast<double>(frames - 1);
  if (!(from >= -1 - slack && to <= last + 1 + slack && from <= to + slack)) {
    throw Error(ErrorCode::invalid_argument,
                message("The ", role, " from ", span.from, " to ", span.to,
                        " s is not within the epoch. Choose times from ", start, " to ",
                        start + last / rate, " s."),
                setting);
  }
  double first = std::max(std::ceil(from - slack), 0.0);
  double final = std::min(std::floor(to + slack), last);
  if (first > final) first = final = std::clamp(std::round((from + to) / 2), 0.0, last);
  return {static_cast<Index>(first), static_cast<Index>(final - first) + 1};
}

EpochPlan plan_epochs(const Recording& recording, const EpochSettings& settings) {
  const RecordingInfo& info = recording.info();
  std::optional<std::vector<Condition>> conditions;
  if (is_in_trials(recording)) conditions = trial_conditions(recording, settings.events);
  if (!conditions && settings.events.empty()) {
    throw Error(recording.events().empty() ? ErrorCode::unsuitable_data : ErrorCode::needs_answer,
                "A continuous recording needs events to cut epochs at. " +
                    describe_events(recording.events()),
                recording.events().empty() ? "" : "events");
  }
  EpochPlan plan;
  plan.precut = conditions.has_value();
  if (!plan.precut) conditions = pick_conditions(recording.events(), settings.events);
  const std::int64_t offset = plan.precut
                                  ? crop_trials(recording, settings.window, plan)
                                  : cut_window(info, settings.window.value_or(usual_window), plan);
  check_average_size(info, plan, conditions->size());
  const bool is_apart = !settings.baseline_event.empty() && !settings.no_baseline;
  if (!is_apart) plan.baseline = baseline_frames(settings, plan, info.rate);
  list_epochs(recording, *conditions, offset, plan);
  if (is_apart) anchor_baselines(recording, settings, plan);
  return plan;
}

bool read_epoch(Recording& recording, std::span<const int> channels, EpochPlan& plan,
                std::size_t index, Screen& screen, Matrix& frames) {
  Epoch& epoch = plan.epochs[index];
  if (epoch.fate != Fate::kept) return false;
  read_frames(recording, channels, epoch.start, plan.frames, frames);
  Screen::Verdict verdict = screen.judge(frames);
  if (plan.apart > 0 && verdict.fate == Fate::kept) {
    Matrix before;
    read_frames(recording, channels, epoch.baseline_start, plan.apart, before);
    verdict = screen.judge(before);
    frames.colwise() -= mean_of_frames(before, {0, plan.apart});
  }
  epoch.fate = verdict.fate;
  epoch.row = verdict.row;
  if (epoch.fate != Fate::kept) return false;
  if (plan.baseline.count > 0) {
    const Vector level = mean_of_frames(frames, plan.baseline);
    frames.colwise() -= level;
  }
  return true;
}

Vector mean_of_frames(const Matrix& frames, FrameRange range) {
  Vector sum = Vector::Zero(frames.rows());
  for (Index i = 0; i < range.count; ++i) sum += frames.col(range.first + i);
  return sum / static_cast<double>(range.count);
}

}  // namespace scalpfield::measures
