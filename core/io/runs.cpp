#include "io/runs.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield {
namespace {

class JoinedRuns final : public Recording {
 public:
  explicit JoinedRuns(std::vector<RecordedRun> runs) : runs_(std::move(runs)) {
    const RecordingInfo& first = runs_.front().recording->info();
    info_ = first;
    info_.channels.clear();
    for (const int index : runs_.front().channels) info_.channels.push_back(first.channels[index]);
    info_.samples = 0;
    info_.segments.clear();
    info_.warnings.clear();
    info_.unmixing.reset();
    if (first.epoched) info_.trial_start = trial_start_of(first);
    for (const RecordedRun& run : runs_) append(run);
  }

  const RecordingInfo& info() const override { return info_; }
  const std::vector<Event>& events() const override { return events_; }

  void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
            std::span<double> out) override {
    std::vector<int> own(channels.size());
    for (const RecordedRun& run : runs_) {
      const std::int64_t samples = run.recording->info().samples;
      const std::int64_t length = std::min(count, samples - start);
      if (length > 0) {
        for (std::size_t i = 0; i < own.size(); ++i) own[i] = run.channels[channels[i]];
        const auto values = static_cast<std::size_t>(length) * own.size();
        run.recording->read(own, start, length, out.first(values));
        out = out.subspan(values);
        count -= length;
      }
      start = std::max<std::int64_t>(start - samples, 0);
    }
  }

 private:
  static double trial_start_of(const RecordingInfo& info) {
    return info.trial_start.value_or(info.segments.front().onset);
  }

  void require_alike(const RecordedRun& run) const {
    const RecordingInfo& own = run.recording->info();
    const auto refuse = [&](const std::string& cause) {
      throw Error(ErrorCode::unsuitable_data,
                  message(run.name, " cannot be a run of ", runs_.front().name, ": ", cause,
                          ". Open them one at a time."));
    };
    if (std::abs(own.rate / info_.rate - 1) > 1e-6) {
      refuse(message("its rate is ", own.rate, " Hz, not ", info_.rate));
    }
    if (own.epoched != info_.epoched ||
        (own.epoched && std::abs(trial_start_of(own) - *info_.trial_start) * own.rate > 0.5)) {
      refuse("they are not cut into the same trials");
    }
    for (std::size_t i = 0; i < info_.channels.size(); ++i) {
      const Channel& channel = own.channels[run.channels[i]];
      if (channel.unit != info_.channels[i].unit) refuse(channel.label + " is in another unit");
    }
  }

  void append(const RecordedRun& run) {
    require_alike(run);
    const RecordingInfo& own = run.recording->info();
    double shift = 0;
    if (!info_.segments.empty()) {
      Segment& last = info_.segments.back();
      last.end = Break::cut;
      shift = last.onset + static_cast<double>(last.count) / info_.rate - own.segments[0].onset;
    }
    for (const Segment& segment : own.segments) {
      info_.segments.push_back(
          {segment.start + info_.samples, segment.count, segment.onset + shift, segment.end});
    }
    info_.samples += own.samples;
    for (std::size_t i = 0; i < info_.channels.size(); ++i) {
      info_.channels[i].bad = info_.channels[i].bad || own.channels[run.channels[i]].bad;
    }
    for (const std::string& warning : own.warnings)
      info_.warnings.push_back(message(run.name, ": ", warning));
    const Segment& last = info_.segments.back();
    const double end = last.onset + static_cast<double>(last.count) / info_.rate;
    for (Event event : run.recording->events()) {
      event.onset += shift;
      // What lies past a run's end would fall into the next.
      if (event.onset >= end - 0.5 / info_.rate && &run != &runs_.back()) continue;
      event.duration = std::clamp(end - event.onset, 0.0, event.duration);
      event.fields.emplace_back("run", message(&run - runs_.data() + 1));
      for (std::size_t i = 0; !event.channel.empty() && i < info_.channels.size(); ++i) {
        if (event.channel == own.channels[run.channels[i]].label)
          event.channel = info_.channels[i].label;
      }
      events_.push_back(std::move(event));
    }
  }

  std::vector<RecordedRun> runs_;
  RecordingInfo info_;
  std::vector<Event> events_;
};

}  // namespace

std::shared_ptr<Recording> join_runs(std::vector<RecordedRun> runs) {
  return std::make_shared<JoinedRuns>(std::move(runs));
}

}  // namespace scalpfield
