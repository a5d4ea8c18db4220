#include "io/edf/edf_channels.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/error.hpp"
#include "base/message.hpp"
#include "geometry/labels.hpp"
#include "io/channel_status.hpp"
#include "io/channels.hpp"
#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/prefiltering.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

void warn_of_signals(RecordingInfo& info, std::string_view what,
                     const std::vector<std::string>& labels) {
  if (!labels.empty()) info.warnings.push_back(message(what, ": ", list_names(labels), "."));
}

bool is_biosemi_status(const EdfSignal& signal, const EdfHeader& header) {
  return header.width == 3 && !header.is_ours && lower_case(signal.label) == "status";
}

/// Polysomnographs also have analogue "Event marker" channels, whose every value would be an event.
bool holds_trigger_codes(std::string_view label) {
  const std::string name = lower_case(label);
  return name == "status" || name.starts_with("trig") || name.starts_with("sti ") ||
         name == "stim" || name == "trg" || name.starts_with("marker");
}

/// EmotivPRO numbers and classes its markers in channels beside the one with their codes.
bool describes_markers(std::string_view label) {
  const std::string name = lower_case(label);
  return name.starts_with("marker") && (name.ends_with("index") || name.ends_with("type"));
}

std::vector<EdfSignal> usable_signals(const EdfHeader& header, RecordingInfo& info,
                                      std::string_view file) {
  std::vector<EdfSignal> usable;
  std::vector<std::string> dummies, uncalibrated, inverted, constant;
  for (const EdfSignal& signal : header.signals) {
    if (signal.is_annotations) continue;
    if (signal.label == "-" || signal.samples == 0) {
      dummies.push_back(message("signal ", &signal - header.signals.data() + 1));
    } else if (std::isnan(signal.gain) && !is_biosemi_status(signal, header)) {
      uncalibrated.push_back(signal.label);
    } else {
      if (signal.gain < 0) inverted.push_back(signal.label);
      if (signal.gain == 0) constant.push_back(signal.label);
      usable.push_back(signal);
    }
  }
  if (usable.empty() && dummies.empty() && uncalibrated.empty()) {
    throw Error(ErrorCode::unsupported_file,
                message(file, " holds annotations only, such as a hypnogram, and no signals. ",
                        "Open the recording that it belongs to."));
  }
  if (usable.empty()) {
    throw Error(ErrorCode::damaged_file,
                message(file, " has no usable signal: each is a dummy, or has equal digital ",
                        "limits, or limits that are not numbers. Export it again."));
  }
  check_limit(file, std::ssize(usable), most_channels, "channels");
  warn_of_signals(info, "Left out as dummy or empty", dummies);
  warn_of_signals(info, "Left out, as the digital limits are equal or the limits are not numbers",
                  uncalibrated);
  warn_of_signals(info, "The physical limits are inverted, and that sign is kept", inverted);
  warn_of_signals(info, "Constant, as the physical limits are equal", constant);
  return usable;
}

/// A unit that is not a voltage shows that a channel is not EEG, unless no channel has a voltage.
void settle_edf_units(EdfChannels& result, const std::vector<EdfSignal>& signals,
                      const ReadingSettings& settings) {
  const std::optional<Unit> given = given_unit(settings);
  const bool any_known = std::any_of(signals.begin(), signals.end(), [](const EdfSignal& signal) {
    return parse_unit(signal.unit) && channel_kind(signal.label) == "eeg";
  });
  std::vector<std::string> assumed;
  for (std::size_t i = 0; i < signals.size(); ++i) {
    Channel& channel = result.info.channels[i];
    EdfChannel& layout = result.layout[i];
    std::optional<Unit> unit = parse_unit(signals[i].unit);
    if (channel.kind == "trigger") {
      layout.is_waveform = false;
      continue;
    }
    if (!unit && channel.kind != "other" && (signals[i].unit.empty() || !any_known)) {
      unit = given.value_or(Unit{});
      if (!given) assumed.push_back(channel.label);
    } else if (unit && given && channel.kind == "eeg" && *given != *unit) {
      // Tools that export CSD often leave "uV" in the header, so that answer overrules it.
      if (given->is_voltage()) result.keep_own_unit.push_back(channel.label);
      if (given->is_transformed()) unit = given;
    }
    if (!unit && channel.kind == "eeg") channel.kind = "other";
    channel.unit = unit ? unit->name : to_utf8(signals[i].unit);
    layout.is_waveform = unit.has_value();
    layout.scale = unit ? unit->scale : 1;
    layout.gain *= layout.scale;
    layout.offset *= layout.scale;
  }
  warn_of_signals(result.info, "The unit is blank or unknown, and µV is assumed", assumed);
}

/// The EEG's usual rate. The faster of two rates wins if it has half as many channels as the
/// slower.
int usual_samples_per_record(const EdfChannels& result) {
  std::map<int, int> eeg, all;
  for (std::size_t i = 0; i < result.layout.size(); ++i) {
    ++all[result.layout[i].samples];
    if (result.info.channels[i].kind == "eeg") ++eeg[result.layout[i].samples];
  }
  if (eeg.empty()) return all.rbegin()->first;
  int most = 0;
  int chosen = 0;
  for (const auto& [samples, channels] : eeg) {
    most = std::max(most, channels);
    if (2 * channels >= most) chosen = samples;
  }
  return chosen;
}

void settle_edf_rates(EdfChannels& result, const EdfHeader& header, const ReadingSettings& settings,
                      std::string_view file) {
  RecordingInfo& info = result.info;
  result.samples_per_record = usual_samples_per_record(result);
  info.rate = result.samples_per_record / header.record_seconds;
  if (!is_usable_rate(info.rate)) {
    if (!settings.rate) {
      throw Error(ErrorCode::needs_answer,
                  message(file, " has no usable sampling rate: its header says that a record of ",
                          result.samples_per_record, " samples lasts ", header.record_seconds,
                          " s. Give the rate."),
                  "rate");
    }
    info.rate = *settings.rate;
  }
  // 100 samples in 0.2 s must be 500 Hz, whatever the rounding of 0.2.
  if (std::abs(info.rate - std::round(info.rate)) < 1e-12 * info.rate)
    info.rate = std::round(info.rate);
  note_unused_rate(info, settings);

  std::vector<std::string> slow_eeg, others;
  for (std::size_t i = 0; i < result.layout.size(); ++i) {
    Channel& channel = info.channels[i];
    const int samples = result.layout[i].samples;
    channel.rate = info.rate;
    if (samples == result.samples_per_record) continue;
    channel.rate = info.rate * samples / result.samples_per_record;
    (channel.kind == "eeg" && samples < result.samples_per_record ? slow_eeg : others)
        .push_back(message(channel.label, " (", channel.rate, " Hz)"));
  }
  warn_of_signals(info,
                  message("Slower EEG channels are resampled to ", info.rate, " Hz. They lack the ",
                          "faster activity of their neighbours, so consider marking them bad"),
                  slow_eeg);
  warn_of_signals(info, message("Resampled to ", info.rate, " Hz when read"), others);
}

}  // namespace

EdfChannels choose_edf_channels(const EdfHeader& header, const ReadingSettings& settings,
                                const FileSet& files, const std::string& file) {
  EdfChannels result;
  RecordingInfo& info = result.info;
  info.format = header.format;
  info.patient = header.patient;
  info.start = header.start;
  info.warnings = header.warnings;
  const std::vector<EdfSignal> signals = usable_signals(header, info, file);
  for (const EdfSignal& signal : signals) {
    EdfChannel layout{signal.position, signal.samples, signal.gain, signal.offset};
    // Above its 16 trigger lines, BioSemi's Status holds the amplifier's state.
    if (is_biosemi_status(signal, header)) layout = {signal.position, signal.samples, 1, 0, 0xFFFF};
    layout.is_status = is_biosemi_status(signal, header);
    const bool is_trigger = holds_trigger_codes(signal.label);
    layout.gives_events = is_trigger && !describes_markers(signal.label) && !header.is_ours;
    result.layout.push_back(layout);
    result.own_labels.push_back(signal.label);
    info.channels.push_back({signal.label, is_trigger ? "trigger" : channel_kind(signal.label), "",
                             0, signal.transducer == edf_word::bad,
                             parse_prefiltering(signal.prefiltering)});
  }
  read_channel_status(info, files, file);
  settle_edf_units(result, signals, settings);
  settle_labels(info, settings, file);
  settle_edf_rates(result, header, settings, file);
  info.samples = header.records * result.samples_per_record;
  info.segments = {{0, info.samples, 0}};
  return result;
}

}  // namespace scalpfield
