#include "io/edf/edf_events.hpp"

#include <algorithm>
#include <utility>

#include "base/message.hpp"
#include "io/channels.hpp"
#include "io/edf/edf_annotations.hpp"
#include "io/limits.hpp"
#include "io/marking.hpp"

namespace scalpfield {
namespace {

/// BioSemi's Status has it high for a moment whenever saving starts, or resumes after a pause.
constexpr std::int32_t biosemi_start_bit = 1 << 16;

}  // namespace

std::string_view annotation_bytes(EdfRecords& records, const EdfSignal& signal, int width,
                                  std::int64_t record, std::int64_t ahead, std::string_view file) {
  const std::int64_t size = std::int64_t{signal.samples} * width;
  check_limit(file, size, EdfRecords::buffer_bytes, "bytes of annotations in one record");
  return records.bytes(record, signal.position, size, ahead);
}

EdfEventScan::EdfEventScan(const EdfHeader& header, const EdfChannels& channels,
                           EdfRecords& records, const ReadingSettings& settings, std::string file)
    : header_(header), channels_(channels), records_(records), file_(std::move(file)) {
  settings_.trigger_mask = settings.trigger_mask;
  for (const EdfSignal& signal : header.signals) {
    if (signal.is_annotations && signal.samples > 0) annotations_.push_back(signal);
  }
  for (std::size_t i = 0; i < channels.layout.size(); ++i) {
    const Channel& channel = channels.info.channels[i];
    if (!channels.layout[i].gives_events) continue;
    triggers_.push_back(
        {i, {channel.label, channel.rate, settings.trigger_mask, channels.layout[i].is_status}});
  }
}

void EdfEventScan::add_records(std::int64_t end) {
  for (; record_ < end; ++record_) {
    for (const EdfSignal& signal : annotations_) {
      const std::string_view bytes =
          annotation_bytes(records_, signal, header_.width, record_, end - 1, file_);
      // The first record can begin a fraction of a second after the header's start time.
      if (record_ == 0 && &signal == annotations_.data()) {
        origin_ = parse_record_onset(bytes).value_or(0);
      }
      parse_annotations(bytes, result_.events);
      check_limit(file_, std::min<std::int64_t>(std::ssize(result_.events), most_events + 1),
                  most_events, "events");
    }
    for (Trigger& trigger : triggers_) add_codes(trigger, end - 1);
  }
}

void EdfEventScan::add_codes(Trigger& trigger, std::int64_t ahead) {
  EdfChannel channel = channels_.layout[trigger.channel];
  if (channel.is_status) channel.mask |= biosemi_start_bit;
  records_.bytes(record_, channel.position, header_.width, ahead);
  std::vector<double> values;
  for (int done = 0; done < channel.samples; done += static_cast<int>(values.size())) {
    values.resize(std::min(channel.samples - done, 1 << 16));
    const std::int64_t first = record_ * channel.samples + done;
    records_.decode({&channel, 1}, first, std::ssize(values), values.data());
    if (channel.is_status) note_pauses(trigger, first, values);
    trigger.codes.add(values);
  }
}

/// Also takes the start bit out of `values`.
void EdfEventScan::note_pauses(Trigger& trigger, std::int64_t first, std::span<double> values) {
  const std::int64_t per_record = channels_.layout[trigger.channel].samples;
  for (std::int64_t i = 0; i < std::ssize(values); ++i) {
    const bool is_starting = values[i] >= biosemi_start_bit;
    if (is_starting) values[i] -= biosemi_start_bit;
    if (std::exchange(trigger.is_starting, is_starting) || !is_starting) continue;
    const std::int64_t within =
        (first + i) % per_record * channels_.samples_per_record / per_record;
    if (std::ssize(result_.pauses) < most_segments) {
      result_.pauses.push_back({record_ * channels_.samples_per_record + within, Break::pause});
    }
  }
}

void EdfEventScan::finish_annotations() {
  const RecordingInfo& info = channels_.info;
  const double end = time_of_sample(info, info.samples);
  for (Event& event : result_.events) {
    event.onset -= origin_;
    if (event.onset < end) event.duration = std::min(event.duration, end - event.onset);
    // EDF+ names the one channel that an annotation concerns after "@@".
    const std::size_t at = event.label.rfind("@@");
    for (std::size_t i = 0; at != std::string::npos && i < info.channels.size(); ++i) {
      if (event.label.substr(at + 2) != channels_.own_labels[i]) continue;
      event.channel = info.channels[i].label;
      event.label.resize(at);
      break;
    }
  }
  mask_event_codes(result_.events, settings_);
}

EdfEventScan::Result EdfEventScan::finish() {
  const RecordingInfo& info = channels_.info;
  finish_annotations();
  for (Trigger& trigger : triggers_) {
    const int samples = channels_.layout[trigger.channel].samples;
    for (const TriggerCodes::Change& change : trigger.codes.finish(result_.warnings)) {
      const std::int64_t record_start = change.sample / samples * channels_.samples_per_record;
      const double within =
          static_cast<double>(change.sample % samples) / info.channels[trigger.channel].rate;
      result_.events.push_back(
          {time_of_sample(info, record_start) + within, 0, message(change.code)});
      check_limit(file_, std::ssize(result_.events), most_events, "events");
    }
  }
  sort_events(result_.events);
  // Nobody pauses every other second: another amplifier uses the bit for something else.
  const double seconds = static_cast<double>(info.samples) / info.rate;
  if (static_cast<double>(result_.pauses.size()) > std::max(seconds / 2, 2.0)) {
    result_.pauses.clear();
  }
  return std::move(result_);
}

}  // namespace scalpfield
