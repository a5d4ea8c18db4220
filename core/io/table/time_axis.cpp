#include "io/table/time_axis.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/limits.hpp"
#include "io/table/rates.hpp"

namespace scalpfield {
namespace {

constexpr std::size_t stamps_to_study = 8192;
constexpr double shortest_jittered_gap =
    0.5;  ///< seconds: radio links stall for less, and catch up

[[noreturn]] void ask_for_rate(const std::string& cause) {
  throw Error(ErrorCode::needs_answer, cause + " Give the sampling rate.", "rate");
}

}  // namespace

void TimeAxis::add(std::int64_t sample, double time) {
  if (hints_.is_clock && (studied_ || !first_stamps_.empty())) {
    // Clocks start again at midnight; and on the hour, if they show minutes only or summer ends.
    const double step = time + wraps_ - (studied_ ? previous_ : first_stamps_.back().time);
    wraps_ += step < -43200 ? 86400 : std::abs(step + 3600) < 5 ? 3600 : 0;
    time += wraps_;
  }
  if (studied_) return follow({sample, time});
  first_stamps_.push_back({sample, time});
  if (first_stamps_.size() == stamps_to_study) study_first_stamps();
}

void TimeAxis::study_first_stamps() {
  studied_ = true;
  if (first_stamps_.empty()) return;
  std::vector<double> steps;
  for (std::size_t i = 1; i < first_stamps_.size(); ++i) {
    const Stamp &from = first_stamps_[i - 1], &to = first_stamps_[i];
    steps.push_back((to.time - from.time) / static_cast<double>(to.sample - from.sample));
  }
  const auto falls =
      std::count_if(steps.begin(), steps.end(), [](double step) { return step < 0; });
  is_disordered_ = 3 * falls > std::ssize(steps);
  if (is_disordered_ && !hints_.given_rate) {
    throw Error(
        ErrorCode::needs_answer,
        message("In ", hints_.file, ", ", hints_.column, " runs backwards or is shuffled. ",
                "Sort the rows by time, or give the sampling rate to read them as they are."),
        "rate");
  }
  if (!is_disordered_) pattern_ = find_step_pattern(std::move(steps));
  settle_unit();
  previous_ = first_stamps_[0].time;
  for (const Stamp& stamp : std::exchange(first_stamps_, {})) follow(stamp);
}

void TimeAxis::settle_unit() {
  const double period = pattern_.period;
  const std::optional<double> rate = hints_.given_rate ? hints_.given_rate : hints_.stated_rate;
  const std::optional<double> unit = hints_.unit || period <= 0
                                         ? hints_.unit.value_or(1)
                                         : guess_time_unit(first_stamps_[0].time, period);
  if (!unit && !rate) {
    const std::string cause = message("In ", hints_.file, ", ", hints_.column, " goes up by ",
                                      period, " a sample, in a unit that cannot be told.");
    if (period == 1) ask_for_rate(cause);
    throw Error(ErrorCode::needs_answer, cause + " Give the time unit, or the sampling rate.",
                "timeUnit");
  }
  unit_ = unit ? *unit : 1 / (period * *rate);
}

/// A step that is further than this from the period is a jump.
double TimeAxis::jump_limit() const {
  if (pattern_.is_exact) return 0.6 * pattern_.period;
  return std::max(1.6 * pattern_.stride, pattern_.is_jittered ? shortest_jittered_gap / unit_ : 0);
}

void TimeAxis::follow(const Stamp& stamp) {
  const double step = stamp.time - std::exchange(previous_, stamp.time);
  // Only the start of a burst is a measurement.
  if (is_disordered_ || (pattern_.has_bursts && std::abs(step) < 0.3 * pattern_.stride)) return;
  if (!first_) {
    first_ = last_ = stamp;
    return;
  }
  const std::int64_t samples = stamp.sample - last_.sample;
  const double excess = stamp.time - last_.time - pattern_.period * static_cast<double>(samples);
  rises_ += step > 0;
  last_ = stamp;
  if (pattern_.is_exact && excess < -jump_limit() && step > -1.5 * pattern_.period) {
    // A stamp that comes early shows that the late ones were jitter or rounding too.
    pattern_.is_exact = false;
    pattern_.is_jittered = true;
    std::erase_if(jumps_, [&](const Jump& jump) { return std::abs(jump.size) <= jump_limit(); });
  }
  if (std::abs(excess) <= jump_limit()) {
    worst_excess_ = std::max(worst_excess_, std::abs(excess));
    return;
  }
  jumps_.push_back({stamp, excess, samples});
  check_limit(hints_.file, std::ssize(jumps_), most_segments, "gaps in its times");
}

double TimeAxis::settle_rate(std::optional<double> measured, double uncertainty,
                             RecordingInfo& info) const {
  const auto differs = [&](double rate, double tolerance) {
    return measured && std::abs(*measured - rate) > (tolerance + 2 * uncertainty) * rate;
  };
  const std::string by_times = measured ? message(hints_.column, " gives ", *measured, " Hz") : "";
  if (hints_.given_rate) {
    const double rate = *hints_.given_rate;
    if (differs(rate, 0.01)) {
      info.warnings.push_back(
          message("The given rate, ", rate, " Hz, is used, though ", by_times, "."));
    } else if (hints_.stated_rate && *hints_.stated_rate != rate) {
      info.warnings.push_back(message("The given rate, ", rate, " Hz, is used, not the ",
                                      *hints_.stated_rate, " Hz of ", hints_.rate_source, "."));
    }
    return rate;
  }
  if (hints_.stated_rate) {
    const std::string stated = message(*hints_.stated_rate, " Hz by ", hints_.rate_source);
    if (differs(*hints_.stated_rate, 0.2))
      ask_for_rate(message("The rate of ", hints_.file, " is ", stated, ", but ", by_times, "."));
    info.warnings.push_back(message("The rate is ", stated,
                                    differs(*hints_.stated_rate, 0.01)
                                        ? ", though " + by_times + ", so samples may be missing"
                                        : "",
                                    "."));
    return *hints_.stated_rate;
  }
  if (!measured || uncertainty > 0.25 ||
      (rises_ < 20 && uncertainty > 0.05 && 4 * rises_ < info.samples)) {
    ask_for_rate(message("In ", hints_.file, ", ", hints_.column, " is too short or too coarse to ",
                         "give the rate, as when a spreadsheet has rounded it."));
  }
  const double rate = nominal_rate(*measured, uncertainty, pattern_.is_jittered);
  if (!pattern_.is_exact || (!hints_.unit && unit_ != 1)) {
    const std::string unit = unit_ == 1e-3   ? "milliseconds"
                             : unit_ == 1e-6 ? "microseconds"
                             : unit_ == 1e-9 ? "nanoseconds"
                             : unit_ == 1    ? "seconds"
                                             : "days";
    info.warnings.push_back(message(
        "The rate is taken as ", rate, " Hz: ", by_times, hints_.unit ? "" : " if it is in " + unit,
        !pattern_.is_exact ? ". Its steps are uneven, and the samples are taken as evenly spaced."
                           : "."));
  }
  return rate;
}

void TimeAxis::finish(RecordingInfo& info) {
  if (!studied_) study_first_stamps();
  if (is_disordered_) info.warnings.emplace_back("The times are out of order, and are not used.");
  if (!first_) first_ = last_;
  double span = last_.time - first_->time;
  auto samples = static_cast<double>(last_.sample - first_->sample);
  for (const Jump& jump : jumps_) {
    span -= jump.size + pattern_.period * static_cast<double>(jump.samples);
    samples -= static_cast<double>(jump.samples);
  }
  std::optional<double> measured;
  double uncertainty = 0;
  if (span > 0 && is_usable_rate(samples / (span * unit_))) {
    measured = samples / (span * unit_);
    const double rounding =
        4 * std::numeric_limits<double>::epsilon() * std::max(std::abs(last_.time), span);
    const double error = pattern_.period > 0
                             ? 2 * worst_excess_ + rounding
                             : span / static_cast<double>(std::max<std::int64_t>(rises_, 1));
    uncertainty = error * std::sqrt(static_cast<double>(jumps_.size() + 1)) / span + 1e-9;
  }
  info.rate = settle_rate(measured, uncertainty, info);
  lay_out_segments(info);
}

void TimeAxis::lay_out_segments(RecordingInfo& info) const {
  // Time counts from the first sample, unless the table begins before its own zero, as an ERP does.
  const double first_onset = first_->time * unit_ - static_cast<double>(first_->sample) / info.rate;
  const bool keeps_zero = first_->time < 0 && first_onset > -3600;
  info.segments = {{0, info.samples, keeps_zero ? first_onset : 0}};
  std::size_t restarts = 0;
  for (const Jump& jump : jumps_) {
    Segment& before = info.segments.back();
    before.count = jump.after.sample - before.start;
    if (jump.size < 0) before.end = Break::cut;
    const double end = before.onset + static_cast<double>(before.count) / info.rate;
    const double gap = std::clamp(jump.size * unit_, 0.0, 1e9);
    info.segments.push_back({jump.after.sample, info.samples - jump.after.sample, end + gap});
    restarts += jump.size < 0;
  }
  if (jumps_.empty()) return;
  info.epoched = std::all_of(jumps_.begin(), jumps_.end(), [&](const Jump& jump) {
    return jump.size < 0 && std::abs(jump.after.time - first_->time) < pattern_.period / 2;
  });
  if (restarts > 0) {
    info.warnings.push_back(message("The time goes back ",
                                    restarts == 1 ? "once" : message(restarts, " times"), ". The ",
                                    info.epoched ? "trials" : "stretches",
                                    " are laid end to end, and no filter crosses between them."));
  }
  if (const std::size_t gaps = jumps_.size() - restarts; gaps > 0) {
    info.warnings.push_back(message("The times have ", gaps, gaps == 1 ? " gap" : " gaps",
                                    ". No filter crosses a gap."));
  }
}

}  // namespace scalpfield
