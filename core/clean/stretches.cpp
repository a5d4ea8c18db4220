#include "clean/stretches.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/products.hpp"
#include "base/quantile.hpp"
#include "signal/stage.hpp"

namespace scalpfield::clean {
namespace {

constexpr double lesson_seconds = 120;
constexpr double window_seconds = 0.25;
constexpr double margin_seconds = 0.1;
constexpr double least_step = 150;  // µV: no blink is this steep
constexpr double step_ratio = 8;
constexpr double muscle_ratio = 4;
constexpr double least_muscle = 20;  // µV of second differences
constexpr double muscle_share = 0.15;
constexpr double least_muscle_rate = 100;
constexpr double least_rail = 500;  // µV from the usual level
constexpr double faulty_share = 0.25;

double mean_of(const double* values, Index from, Index to) {
  double sum = 0;
  for (Index i = from; i < to; ++i) sum += values[i];
  return sum / static_cast<double>(to - from);
}

}  // namespace

StretchPass::StretchPass(std::shared_ptr<Recording> recording, std::vector<int> channels,
                         double seconds)
    : recording_(std::move(recording)),
      channels_(std::move(channels)),
      runs_(spread_runs(recording_->info(), lesson_seconds)),
      lessons_(runs_.size()),
      lag_(std::max<Index>(std::lround(0.005 * recording_->info().rate), 1)),
      margin_(std::max<Index>(std::lround(margin_seconds * recording_->info().rate), 8)),
      seen_(channels_.size()) {
  const std::vector<Run> judged = spread_runs(recording_->info(), seconds);
  runs_.insert(runs_.end(), judged.begin(), judged.end());
}

StretchPass::Look StretchPass::look_at(const double* values, Index length, Index from,
                                       Index to) const {
  Look look;
  from = std::max(from, 2 * lag_);
  if (from >= to) return look;
  Index steepest = from, held = 0;
  double step = 0, squares = 0;
  for (Index i = std::max<Index>(from - margin_, 1); i < to; ++i) {
    held = values[i] == values[i - 1] ? held + 1 : 0;
    if (i < from) continue;
    look.is_still = look.is_still || held >= margin_;
    const double change = values[i] - values[i - lag_];
    const double bend = change - (values[i - lag_] - values[i - 2 * lag_]);
    squares += bend * bend;
    if (!(std::abs(change) > step)) continue;
    step = std::abs(change);
    steepest = i;
  }
  // What has missing values is marked already.
  if (std::isnan(squares)) return {};
  look.step = step;
  look.rough = std::sqrt(squares / static_cast<double>(to - from));
  look.level = values[(from + to) / 2];
  if (step < least_step) return look;
  const Index before = steepest - lag_ + 1;
  look.shift = std::abs(mean_of(values, steepest, std::min(steepest + margin_, length)) -
                        mean_of(values, std::max<Index>(before - margin_, 0), before));
  return look;
}

bool StretchPass::is_sudden(const Look& look, const Habit& habit) {
  return look.step > std::max(least_step, step_ratio * habit.step);
}

void StretchPass::learn_habits() {
  for (const std::vector<Look>& looks : seen_) {
    const auto usual = [&](double Look::*field) {
      std::vector<double> values(looks.size());
      for (std::size_t i = 0; i < looks.size(); ++i) values[i] = looks[i].*field;
      return quantile(values);
    };
    Habit habit{usual(&Look::step), usual(&Look::rough), usual(&Look::level)};
    const auto faults = std::count_if(looks.begin(), looks.end(), [&](const Look& look) {
      return look.is_still || is_sudden(look, habit);
    });
    habit.is_faulty =
        static_cast<double>(faults) > faulty_share * static_cast<double>(looks.size());
    habits_.push_back(habit);
  }
  seen_ = {};
}

std::optional<BadStretch> StretchPass::judge(const std::vector<Look>& looks) const {
  BadStretch still{0, 0, Fault::flat, {}}, sudden{0, 0, Fault::spike, {}};
  BadStretch tense{0, 0, Fault::muscle, {}};
  bool is_lone_step = false;
  for (int row = 0; row < std::ssize(looks); ++row) {
    const Look& look = looks[row];
    const Habit& habit = habits_[row];
    if (habit.is_faulty) continue;
    if (look.is_still) {
      still.rows.insert(row);
      still.size = std::max(still.size, std::abs(look.level - habit.level));
    }
    if (is_sudden(look, habit)) {
      sudden.rows.insert(row);
      if (look.step > sudden.size) {
        sudden.size = look.step;
        sudden.kind = look.shift > look.step / 2 ? Fault::jump : Fault::spike;
        is_lone_step = look.step > 2.5 * look.rough;
      }
    }
    if (look.rough > std::max(least_muscle, muscle_ratio * habit.rough) && habit.rough > 0) {
      tense.rows.insert(row);
      tense.size = std::max(tense.size, look.rough / habit.rough);
    }
  }
  if (still.size > least_rail) still.kind = Fault::railed;
  if (!still.rows.empty()) return still;
  const bool is_muscle =
      recording_->info().rate >= least_muscle_rate && !is_lone_step &&
      std::ssize(tense.rows) >= std::max(muscle_share * static_cast<double>(looks.size()), 2.0);
  if (is_muscle) return tense;
  return sudden.rows.empty() ? std::nullopt : std::optional(sudden);
}

void StretchPass::note(BadStretch stretch) {
  if (found_.empty() || stretch.from > found_.back().to || stretch.to < found_.back().to) {
    found_.push_back(std::move(stretch));
    return;
  }
  BadStretch& last = found_.back();
  // A step leads into every spell, and a spell's edges are rough.
  const auto rank = [](Fault kind) {
    return kind == Fault::flat || kind == Fault::railed ? 2 : kind == Fault::muscle ? 0 : 1;
  };
  if (std::pair(rank(stretch.kind), stretch.size) > std::pair(rank(last.kind), last.size)) {
    last.kind = stretch.kind;
    last.size = stretch.size;
  }
  last.to = stretch.to;
  last.rows.merge(stretch.rows);
}

double StretchPass::advance() {
  if (done_ == runs_.size()) return 1;
  if (done_ == lessons_) learn_habits();
  const bool is_lesson = done_ < lessons_;
  const Run& run = runs_[done_++];
  const RecordingInfo& info = recording_->info();
  const Segment& segment = info.segments[run.segment];
  const std::int64_t start = std::max(run.start - margin_, segment.start);
  const std::int64_t end = std::min(run.start + run.count + margin_, segment.start + segment.count);
  Matrix frames;
  read_frames(*recording_, channels_, start, static_cast<Index>(end - start), frames);
  Matrix traces(frames.cols(), frames.rows());
  transpose(frames.data(), frames.rows(), frames.cols(), traces.data());

  const auto time_of = [&](std::int64_t frame) {
    const auto within = std::clamp<std::int64_t>(start + frame - segment.start, 0, segment.count);
    return segment.onset + static_cast<double>(within) / info.rate;
  };
  const double length = std::max(window_seconds * info.rate, 8.0);
  const auto windows = std::max<std::int64_t>(std::llround(run.count / length), 1);
  std::vector<Look> looks(channels_.size());
  for (std::int64_t window = 0; window < windows; ++window) {
    const auto from = static_cast<Index>(run.start - start + window * run.count / windows);
    const auto to = static_cast<Index>(run.start - start + (window + 1) * run.count / windows);
    for (Index row = 0; row < traces.cols(); ++row) {
      looks[row] = look_at(&traces(0, row), traces.rows(), from, to);
      if (is_lesson) seen_[row].push_back(looks[row]);
    }
    if (std::optional<BadStretch> stretch = is_lesson ? std::nullopt : judge(looks)) {
      stretch->from = time_of(from - margin_);
      stretch->to = time_of(to + margin_);
      note(*std::move(stretch));
    }
  }
  return static_cast<double>(done_) / static_cast<double>(runs_.size());
}

}  // namespace scalpfield::clean
