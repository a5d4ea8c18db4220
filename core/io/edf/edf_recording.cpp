#include "io/edf/edf_recording.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/message.hpp"
#include "io/channels.hpp"
#include "io/edf/edf_annotations.hpp"
#include "io/edf/edf_channels.hpp"
#include "io/edf/edf_records.hpp"
#include "io/edf/edf_resampling.hpp"
#include "io/edf/trigger_codes.hpp"
#include "io/limits.hpp"

namespace scalpfield {
namespace {

class EdfRecording final : public Recording {
 public:
  EdfRecording(const SharedSource& source, const ReadingSettings& settings)
      : name_(source->name()),
        header_(read_edf_header(*source)),
        channels_(choose_edf_channels(header_, settings, name_)),
        records_(source, header_) {
    for (const EdfSignal& signal : header_.signals) {
      if (signal.is_annotations && signal.samples > 0) annotation_signals_.push_back(signal);
    }
    for (std::size_t i = 0; i < channels_.layout.size(); ++i) {
      if (channels_.layout[i].gives_events) triggers_[i] = {};
    }
    if (header_.discontinuous && annotation_signals_.empty()) {
      channels_.info.warnings.emplace_back(
          "The file is marked as having gaps, but its records have no times: read as continuous.");
    }
    if (!header_.discontinuous || annotation_signals_.empty()) indexed_ = header_.records;
  }

  double index() override {
    if (indexed_ == header_.records) return 1;
    if (indexed_ == 0 && is_without_gaps()) {
      indexed_ = header_.records;
      return 1;
    }
    const std::int64_t end = end_of_step(indexed_);
    for (; indexed_ < end; ++indexed_) place_record(indexed_, record_onset(indexed_, end - 1));
    if (end == header_.records) finish_segments();
    return static_cast<double>(end) / static_cast<double>(header_.records);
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
        const Segment& segment = segment_of_sample(info(), start + done);
        const std::int64_t length = std::min(count, segment.start + segment.count - start) - done;
        read_resampled(records_, channel, per_record, segment, start + done, length,
                       &out[done * channels.size() + i], channels.size());
        done += length;
      }
    }
  }

  double scan_events() override {
    if (scanned_ == header_.records || (annotation_signals_.empty() && triggers_.empty())) return 1;
    // A step that fails may have been half applied, so the next call starts again.
    const std::int64_t from = std::exchange(scanned_, 0);
    if (from == 0) restart_scan();
    const std::int64_t end = end_of_step(from);
    for (std::int64_t record = from; record < end; ++record) scan_record(record, end - 1);
    if (end == header_.records) finish_events();
    scanned_ = end;
    return static_cast<double>(end) / static_cast<double>(header_.records);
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

  std::string_view annotation_bytes(const EdfSignal& signal, std::int64_t record,
                                    std::int64_t ahead) {
    const std::int64_t size = std::int64_t{signal.samples} * header_.width;
    check_limit(name_, size, EdfRecords::buffer_bytes, "bytes of annotations in one record");
    return records_.bytes(record, signal.position, size, ahead);
  }

  std::optional<double> record_onset(std::int64_t record, std::int64_t ahead) {
    return parse_record_onset(annotation_bytes(annotation_signals_.front(), record, ahead));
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

  void restart_scan() {
    events_.clear();
    for (auto& [channel, codes] : triggers_) codes = {};
    // The first record can begin a fraction of a second after the header's start time.
    if (!annotation_signals_.empty()) origin_ = record_onset(0, 0).value_or(0);
  }

  void scan_record(std::int64_t record, std::int64_t ahead) {
    for (const EdfSignal& signal : annotation_signals_) {
      parse_annotations(annotation_bytes(signal, record, ahead), events_);
      check_limit(name_, std::min<std::int64_t>(std::ssize(events_), most_events + 1), most_events,
                  "events");
    }
    std::vector<double> values;
    for (auto& [index, codes] : triggers_) {
      const EdfChannel& channel = channels_.layout[index];
      records_.bytes(record, channel.position, header_.width, ahead);
      for (int done = 0; done < channel.samples; done += static_cast<int>(values.size())) {
        values.resize(std::min(channel.samples - done, 1 << 16));
        records_.decode({&channel, 1}, record * channel.samples + done, std::ssize(values),
                        values.data());
        codes.add(values);
      }
    }
  }

  void finish_events() {
    const double end = time_of_sample(info(), info().samples);
    for (Event& event : events_) {
      event.onset -= origin_;
      if (event.onset < end) event.duration = std::min(event.duration, end - event.onset);
    }
    for (auto& [index, codes] : triggers_) {
      const int samples = channels_.layout[index].samples;
      for (const TriggerCodes::Change& change : codes.finish()) {
        const std::int64_t record_start = change.sample / samples * channels_.samples_per_record;
        const double within =
            static_cast<double>(change.sample % samples) / info().channels[index].rate;
        events_.push_back({time_of_sample(info(), record_start) + within, 0, message(change.code)});
        check_limit(name_, std::ssize(events_), most_events, "events");
      }
    }
    sort_events(events_);
  }

  std::string name_;
  EdfHeader header_;
  EdfChannels channels_;
  EdfRecords records_;
  std::vector<EdfSignal> annotation_signals_;
  std::map<std::size_t, TriggerCodes> triggers_;  ///< by channel
  double origin_ = 0;                             ///< the first record's onset, which is our time 0
  std::int64_t indexed_ = 0;                      ///< records
  std::int64_t untimed_records_ = 0;
  std::int64_t scanned_ = 0;
  std::vector<Event> events_;
};

}  // namespace

std::shared_ptr<Recording> open_edf(const SharedSource& source, const FileSet& /*files*/,
                                    const ReadingSettings& settings) {
  return std::make_shared<EdfRecording>(source, settings);
}

}  // namespace scalpfield
