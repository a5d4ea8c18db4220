#include "io/edf/edf_recording.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/channels.hpp"
#include "io/edf/edf_annotations.hpp"
#include "io/edf/edf_channels.hpp"
#include "io/edf/edf_events.hpp"
#include "io/edf/edf_records.hpp"
#include "io/edf/edf_resampling.hpp"
#include "io/limits.hpp"
#include "io/marking.hpp"
#include "io/plausibility.hpp"

namespace scalpfield {
namespace {

/// A file up to this size has its events read when it opens, so that its info is complete at once.
constexpr std::int64_t most_bytes_scanned_at_once = 2 * EdfRecords::buffer_bytes;

class EdfRecording final : public Recording {
 public:
  EdfRecording(const SharedSource& source, const FileSet& files, ReadingSettings settings)
      : name_(source->name()),
        settings_(std::move(settings)),
        header_(read_edf_header(*source)),
        channels_(choose_edf_channels(header_, settings_, files, name_)),
        records_(source, header_),
        scans_at_once_(header_.has_segments || source->size() <= most_bytes_scanned_at_once) {
    for (const EdfSignal& signal : header_.signals) {
      if (signal.is_annotations && signal.samples > 0 && !clock_) clock_ = signal;
    }
    if (header_.discontinuous && !clock_) {
      channels_.info.warnings.emplace_back(
          "The file is marked as having gaps, but its records have no times: read as continuous.");
    }
    if (!header_.discontinuous || !clock_) indexed_ = header_.records;
  }

  double index() override {
    const double share = scans_at_once_ ? 0.5 : 1;
    if (indexed_ < header_.records) {
      place_records();
      if (indexed_ < header_.records) return share * fraction_of(indexed_);
    }
    if (runs_.empty()) {
      runs_ = info().segments;
      review();
    }
    if (!scans_at_once_) return 1;
    try {
      const double scanned = scan_events();
      return scanned == 1 ? 1 : (1 + scanned) / 2;
    } catch (const Error& error) {
      // The samples are still of use, and whoever asks for the events is told.
      if (error.code() != ErrorCode::limit_exceeded) throw;
      scans_at_once_ = false;
      return 1;
    }
  }

  const RecordingInfo& info() const override { return channels_.info; }

  void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
            std::span<double> out) override {
    if (channels.empty()) return;
    const int per_record = channels_.samples_per_record;
    // A channel at another rate is first decoded as a harmless stand-in, to keep frames whole.
    std::vector<EdfChannel> direct(channels.size(), stand_in());
    for (std::size_t i = 0; i < channels.size(); ++i) {
      const EdfChannel& channel = channels_.layout[channels[i]];
      if (channel.samples == per_record) direct[i] = channel;
    }
    records_.decode(direct, start, count, out.data());
    for (std::size_t i = 0; i < channels.size(); ++i) {
      const EdfChannel& channel = channels_.layout[channels[i]];
      for (std::int64_t done = 0; done < count && channel.samples != per_record;) {
        const Segment& segment = *std::partition_point(
            runs_.begin(), runs_.end(),
            [&](const Segment& run) { return run.start + run.count <= start + done; });
        const std::int64_t length = std::min(count, segment.start + segment.count - start) - done;
        read_resampled(records_, channel, per_record, segment, start + done, length,
                       &out[done * channels.size() + i], channels.size());
        done += length;
      }
    }
  }

  double scan_events() override {
    if (scanned_ == header_.records) return 1;
    // A step that fails may have been half applied, so the next call starts again.
    const std::int64_t from = std::exchange(scanned_, 0);
    if (from == 0) scan_.emplace(header_, channels_, records_, settings_, name_);
    const std::int64_t end = scan_->is_needed() ? end_of_step(from) : header_.records;
    if (scan_->is_needed()) scan_->add_records(end);
    if (end == header_.records) {
      apply(scan_->finish());
      scan_.reset();
      records_.forget();
    }
    scanned_ = end;
    return fraction_of(end);
  }

  const std::vector<Event>& events() const override { return events_; }

 private:
  EdfChannel stand_in() const {
    return *std::find_if(
        channels_.layout.begin(), channels_.layout.end(),
        [&](const auto& channel) { return channel.samples == channels_.samples_per_record; });
  }

  std::int64_t end_of_step(std::int64_t from) const {
    const std::int64_t records = EdfRecords::buffer_bytes / header_.record_bytes;
    return std::min(from + std::clamp<std::int64_t>(records, 1, 1 << 16), header_.records);
  }

  double record_seconds() const { return channels_.samples_per_record / info().rate; }
  /// Half a sample, or the rounding of onsets that are written in milliseconds.
  double onset_tolerance() const { return std::max(0.5 / info().rate, 0.00051); }

  double fraction_of(std::int64_t records) const {
    return static_cast<double>(records) / static_cast<double>(header_.records);
  }

  std::optional<double> record_onset(std::int64_t record, std::int64_t ahead) {
    return parse_record_onset(
        annotation_bytes(records_, *clock_, header_.width, record, ahead, name_));
  }

  void place_records() {
    if (indexed_ == 0 && is_without_gaps()) {
      indexed_ = header_.records;
      return;
    }
    const std::int64_t end = end_of_step(indexed_);
    for (; indexed_ < end; ++indexed_) place_record(indexed_, record_onset(indexed_, end - 1));
    if (end == header_.records) finish_segments();
  }

  /// Records do not overlap, so if the last is on time then all are. Most EDF+D files are so.
  bool is_without_gaps() {
    const std::int64_t last = header_.records - 1;
    origin_ = record_onset(0, 0).value_or(0);
    const std::optional<double> onset = record_onset(last, last);
    const double expected = origin_ + static_cast<double>(last) * record_seconds();
    return onset && std::abs(*onset - expected) <= onset_tolerance();
  }

  void place_record(std::int64_t record, std::optional<double> onset) {
    std::vector<Segment>& segments = channels_.info.segments;
    const std::int64_t sample = record * channels_.samples_per_record;
    const double delay = onset ? *onset - origin_ - time_of_sample(info(), sample) : 0;
    if (!onset || delay < -onset_tolerance()) {
      ++untimed_records_;
    } else if (delay > onset_tolerance()) {
      check_limit(name_, std::ssize(segments), most_segments, "gaps");
      segments.back().count = sample - segments.back().start;
      segments.push_back({sample, info().samples - sample, *onset - origin_});
    }
  }

  void finish_segments() {
    std::vector<std::string>& warnings = channels_.info.warnings;
    if (const std::size_t gaps = info().segments.size() - 1; gaps > 0) {
      warnings.push_back(
          message("The recording has ", gaps, gaps == 1 ? " gap" : " gaps",
                  ". Times follow each record's onset, and no filter crosses a gap."));
    }
    if (untimed_records_ > 0) {
      warnings.push_back(message("Records whose onset is missing or too early (", untimed_records_,
                                 ") are taken to follow the one before."));
    }
  }

  void review() {
    std::vector<double> scales(channels_.layout.size());
    for (std::size_t i = 0; i < scales.size(); ++i) scales[i] = channels_.layout[i].scale;
    const std::vector<double> factors = review_samples(*this, channels_.info, scales, settings_);
    for (std::size_t i = 0; i < factors.size(); ++i) {
      channels_.layout[i].gain *= factors[i];
      channels_.layout[i].offset *= factors[i];
      if (factors[i] != 1) std::erase(channels_.keep_own_unit, info().channels[i].label);
    }
    if (channels_.keep_own_unit.empty()) return;
    channels_.info.warnings.push_back(message("The file's own unit is used, not the given one: ",
                                              list_names(channels_.keep_own_unit), "."));
  }

  void apply(EdfEventScan::Result found) {
    RecordingInfo& info = channels_.info;
    events_ = std::move(found.events);
    info.warnings.insert(info.warnings.end(), found.warnings.begin(), found.warnings.end());
    cut_at_borders(info, events_, std::move(found.pauses));
    // What was computed from the recording so far cannot follow a change of its kind or its clock.
    if (scans_at_once_) {
      info.epoched = header_.has_trials;
      if (info.epoched) drop_padding();
      find_time_zero(info, events_);
      find_bad_channels(info, events_);
      count_from_time_zero(info, events_);
    }
    warn_of_borders(info, runs_.size());
  }

  /// What fills the last record is no part of the last trial.
  void drop_padding() {
    const auto padding = std::find_if(events_.begin(), events_.end(), [](const Event& event) {
      return event.label == edf_word::padding;
    });
    if (padding == events_.end()) return;
    Segment& last = channels_.info.segments.back();
    const double count = std::round((padding->onset - last.onset) * info().rate);
    if (count < 1 || count >= static_cast<double>(last.count)) return;
    last.count = static_cast<std::int64_t>(count);
    channels_.info.samples = last.start + last.count;
    events_.erase(padding);
  }

  std::string name_;
  ReadingSettings settings_;
  EdfHeader header_;
  EdfChannels channels_;
  EdfRecords records_;
  bool scans_at_once_;
  std::optional<EdfSignal> clock_;  ///< the annotation signal that holds the records' onsets
  std::vector<Segment> runs_;       ///< of whole records without gaps, whatever the events say
  std::optional<EdfEventScan> scan_;
  double origin_ = 0;         ///< the first record's onset, which is our time 0
  std::int64_t indexed_ = 0;  ///< records
  std::int64_t untimed_records_ = 0;
  std::int64_t scanned_ = 0;
  std::vector<Event> events_;
};

}  // namespace

std::shared_ptr<Recording> open_edf(const SharedSource& source, const FileSet& files,
                                    const ReadingSettings& settings) {
  return std::make_shared<EdfRecording>(source, files, settings);
}

}  // namespace scalpfield
