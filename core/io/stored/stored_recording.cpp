#include "io/stored/stored_recording.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/channels.hpp"
#include "io/electrodes/electrode_list.hpp"
#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/marking.hpp"
#include "io/plausibility.hpp"

namespace scalpfield {

void StoredRecording::read(std::span<const int> channels, std::int64_t start, std::int64_t count,
                           std::span<double> out) {
  samples_->read(channels, start, count, out);
  double* value = out.data();
  for (std::int64_t frame = 0; frame < count; ++frame) {
    for (const int channel : channels) {
      const double scaled = *value * gains_[channel];
      *value++ = std::isfinite(scaled) ? scaled : NAN;
    }
  }
}

void StoredRecording::add_channel(Channel channel, double resolution,
                                  const ReadingSettings& settings) {
  const std::optional<Unit> given = given_unit(settings);
  std::optional<Unit> unit = parse_unit(channel.unit);
  // Tools that export CSD often leave µV in the header, so that answer overrules it.
  const bool overruled = unit && given && given->is_transformed() && channel.kind == "eeg";
  if (overruled || channel.unit.empty()) {
    unit = channel.kind == "trigger" ? Unit{} : given.value_or(Unit{});
  }
  if (unit) channel.unit = unit->name;
  if (!unit && channel.kind == "eeg") channel.kind = "other";
  channel.rate = info_.rate;
  scales_.push_back(unit ? unit->scale : 1);
  gains_.push_back(resolution * scales_.back());
  info_.channels.push_back(std::move(channel));
}

void StoredRecording::keep_positions(std::span<const std::optional<Position>> positions,
                                     const std::string& file) {
  ElectrodeList list(file);
  for (std::size_t i = 0; i < positions.size(); ++i) {
    // Channels off the scalp often carry a made-up position, which must not sway the size.
    if (positions[i] && info_.channels[i].kind == "eeg") {
      list.add(shorten_utf8(info_.channels[i].label, most_label_bytes), positions[i]);
    }
  }
  Montage montage = std::move(list).finish({std::nullopt, true});
  if (!montage.electrodes.empty()) info_.montage = std::move(montage);
}

void StoredRecording::finish_events(std::size_t left_out, const ReadingSettings& settings) {
  sort_events(events_);
  mask_event_codes(events_, settings);
  cut_at_borders(info_, events_);
  if (!info_.trial_start) find_time_zero(info_, events_);
  find_bad_channels(info_, events_);
  count_from_time_zero(info_, events_);
  if (left_out == 0) return;
  info_.warnings.push_back(
      message("Events with no time inside the recording were left out: ", left_out, " in all."));
}

void StoredRecording::review(const ReadingSettings& settings) {
  const std::vector<double> factors = review_samples(*this, info_, scales_, settings);
  for (std::size_t i = 0; i < gains_.size(); ++i) gains_[i] *= factors[i];
}

void StoredRecording::cut_segments(std::vector<std::int64_t> starts) {
  std::sort(starts.begin(), starts.end());
  starts.push_back(info_.samples);
  std::int64_t start = 0;
  for (const std::int64_t end : starts) {
    if (end <= start || end > info_.samples) continue;
    info_.segments.push_back({start, end - start, static_cast<double>(start) / info_.rate});
    start = end;
  }
}

void StoredRecording::cut_trials(std::int64_t length, std::string_view file) {
  check_limit(file, info_.samples / length, most_segments, "trials");
  std::vector<std::int64_t> starts;
  for (std::int64_t start = length; start < info_.samples; start += length) starts.push_back(start);
  cut_segments(std::move(starts));
  info_.epoched = true;
}

SharedSource find_companion(const FileSet& files, const std::string& header,
                            const std::string& name, std::span<const char* const> endings,
                            std::vector<std::string>& warnings) {
  const auto find = [&](const std::string& wanted) {
    SharedSource file = files.find(wanted);
    return file && file->name() != header ? file : nullptr;
  };
  if (SharedSource named = find(name)) return named;
  SharedSource renamed = find(file_stem(header) + name.substr(file_stem(name).size()));
  for (const char* ending : endings) {
    if (!renamed) renamed = find(file_stem(header) + ending);
  }
  if (renamed && !name.empty()) {
    warnings.push_back(message(header, " names the file ", name, ", which is not here, so ",
                               renamed->name(), " is read instead."));
  }
  return renamed;
}

void ask_for_companions(const std::string& header, std::vector<std::string> names) {
  for (std::string& name : names) name.erase(0, name.find_last_of("/\\") + 1);
  throw Error(ErrorCode::missing_file,
              message(header, " needs ", list_names(names), ". Give the files together, or keep ",
                      "them in one folder."));
}

}  // namespace scalpfield
