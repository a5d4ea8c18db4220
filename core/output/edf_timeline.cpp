#include "output/edf_timeline.hpp"

#include <algorithm>
#include <cmath>

#include "base/message.hpp"
#include "io/channels.hpp"
#include "io/edf/edf_header.hpp"
#include "io/marks.hpp"

namespace scalpfield {

EdfTimeline::EdfTimeline(const RecordingInfo& info, std::size_t channels, bool keeps_gaps)
    : info_(info) {
  for (std::size_t i = 0; i < info.segments.size(); ++i) {
    const Segment& segment = info.segments[i];
    if (i == 0 || (keeps_gaps && gap_after(info, i - 1) > 0)) {
      runs_.push_back({segment.start, 0, segment.onset - info.segments.front().onset});
    }
    runs_.back().count += segment.count;
  }
  shape_ = choose_record_shape(info, runs_, channels);
  double end = 0;
  for (Segment& run : runs_) {
    run.onset = std::max(run.onset, end);
    const std::int64_t written = run.count + padding_of(run);
    end = run.onset + seconds(static_cast<double>(written));
    records_ += written / static_cast<std::int64_t>(shape_.samples);
  }
}

std::int64_t EdfTimeline::padding_of(const Segment& run) const {
  const auto per_record = static_cast<std::int64_t>(shape_.samples);
  return (per_record - run.count % per_record) % per_record;
}

double EdfTimeline::time_of(double sample) const {
  const auto after = std::partition_point(runs_.begin() + 1, runs_.end(), [&](const Segment& run) {
    return static_cast<double>(run.start) <= sample + 0.5;
  });
  return after[-1].onset + seconds(sample - static_cast<double>(after[-1].start));
}

std::vector<Event> EdfTimeline::structure() const {
  std::vector<Event> notes;
  const std::optional<double> start = written_trial_start(info_);
  for (std::size_t i = 0; i < info_.segments.size(); ++i) {
    const auto first = static_cast<double>(info_.segments[i].start);
    if (i > 0) {
      const double gap = runs_.size() == 1 ? gap_after(info_, i - 1) : 0;
      notes.push_back({time_of(first), 0, border_label({0, break_after(info_, i - 1), gap})});
      // This one makes MNE-Python drop an epoch that crosses it.
      if (!start) notes.push_back({time_of(first), 0, "BAD boundary"});
    }
    if (start) notes.push_back({time_of(first) - seconds(*start * info_.rate), 0, "Time 0"});
  }
  for (const Segment& run : runs_) {
    if (padding_of(run) == 0) continue;
    notes.push_back({run.onset + seconds(static_cast<double>(run.count)),
                     seconds(static_cast<double>(padding_of(run))),
                     std::string(edf_word::padding)});
  }
  return notes;
}

Event EdfTimeline::annotation(const PlacedEvent& placed,
                              std::span<const std::string> labels) const {
  const Event& event = *placed.event;
  Event note{time_of(placed.first), seconds(placed.length), event.label};
  if (runs_.size() > 1) {
    const Segment& segment = info_.segments[segment_at_time(info_, event.onset)];
    note.onset = time_of(static_cast<double>(segment.start)) +
                 seconds((event.onset - segment.onset) * info_.rate);
    note.duration = event.duration;
  }
  if (placed.channel) note.label += "@@" + labels[*placed.channel];
  return note;
}

std::vector<std::string> EdfTimeline::warnings() const {
  std::vector<std::string> warnings;
  if (std::abs(shape_.rate / info_.rate - 1) > 1e-9) {
    warnings.push_back(message("EDF cannot state the rate exactly; the file says ",
                               decimal_text(shape_.rate, 9), " Hz."));
  }
  std::int64_t padded = 0, gaps = 0;
  for (const Segment& run : runs_) padded += padding_of(run);
  for (std::size_t i = 0; i + 1 < info_.segments.size(); ++i) gaps += gap_after(info_, i) > 0;
  if (padded > 0) {
    warnings.push_back(message("EDF holds whole records only, so the last value is repeated for ",
                               padded, " samples, marked ", edf_word::padding, "."));
  }
  if (runs_.size() > 1) {
    warnings.emplace_back(
        "The gaps make this a discontinuous file. pyEDFlib refuses those, and MNE-Python misplaces "
        "the events after a gap.");
  } else if (gaps > 0) {
    warnings.push_back(message(
        "The recording's ", gaps, gaps == 1 ? " gap is" : " gaps are", " closed up and marked by ",
        "boundary annotations, so other programs show earlier times after a gap. A discontinuous ",
        "file keeps the times, but fewer programs read it."));
  }
  return warnings;
}

}  // namespace scalpfield
