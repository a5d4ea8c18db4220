#include "io/channels.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/error.hpp"
#include "base/message.hpp"
#include "geometry/labels.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

void rename_channels(std::vector<Channel>& channels, const std::vector<std::string>& labels,
                     std::string_view file) {
  const auto is_eeg = [](const Channel& channel) { return channel.kind == "eeg"; };
  const std::size_t eeg = std::count_if(channels.begin(), channels.end(), is_eeg);
  const bool all = labels.size() == channels.size();
  if (!all && labels.size() != eeg) {
    throw Error(
        ErrorCode::invalid_argument,
        message(labels.size(), " labels were given, but ", file, " has ", channels.size(),
                " channels", eeg == channels.size() ? "" : message(", ", eeg, " of them EEG"),
                ". Give one label for each, in the file's order."),
        "labels");
  }
  auto label = labels.begin();
  for (Channel& channel : channels) {
    if (!all && !is_eeg(channel)) continue;
    channel.label = *label++;
    if (parse_unit(channel.unit)) channel.kind = channel_kind(channel.label);
  }
}

}  // namespace

void settle_labels(RecordingInfo& info, const ReadingSettings& settings, std::string_view file) {
  if (!settings.labels.empty()) rename_channels(info.channels, settings.labels, file);
  std::set<std::string> taken;
  for (std::size_t i = 0; i < info.channels.size(); ++i) {
    std::string& label = info.channels[i].label;
    if (label.empty()) label = message("Channel ", i + 1);
    taken.insert(label);
  }
  std::set<std::string> seen;
  std::vector<std::string> renamed;
  for (Channel& channel : info.channels) {
    if (seen.insert(channel.label).second) continue;
    int copy = 2;
    while (!taken.insert(message(channel.label, " #", copy)).second) ++copy;
    channel.label += message(" #", copy);
    renamed.push_back(channel.label);
  }
  if (!renamed.empty()) {
    info.warnings.push_back(message("Duplicate labels got a number: ", list_names(renamed), "."));
  }
}

std::optional<Unit> given_unit(const ReadingSettings& settings) {
  if (settings.unit.empty()) return std::nullopt;
  if (std::optional<Unit> unit = parse_unit(settings.unit)) return unit;
  throw Error(
      ErrorCode::invalid_argument,
      message("The unit ", excerpt(settings.unit), " is not known. Use uV, mV, V or uV/cm2."),
      "unit");
}

void note_unused_rate(RecordingInfo& info, const ReadingSettings& settings) {
  if (!settings.rate || std::abs(*settings.rate - info.rate) <= 1e-6 * info.rate) return;
  info.warnings.push_back(message("The file states its rate, ", info.rate, " Hz, so the given ",
                                  *settings.rate, " Hz is not used."));
}

void sort_events(std::vector<Event>& events) {
  std::stable_sort(events.begin(), events.end(),
                   [](const Event& a, const Event& b) { return a.onset < b.onset; });
}

const Segment& segment_of_sample(const RecordingInfo& info, std::int64_t sample) {
  const auto after =
      std::upper_bound(info.segments.begin() + 1, info.segments.end(), sample,
                       [](std::int64_t at, const Segment& segment) { return at < segment.start; });
  return *(after - 1);
}

std::size_t segment_at_time(const RecordingInfo& info, double time) {
  const auto after = std::partition_point(
      info.segments.begin() + 1, info.segments.end(),
      [&](const Segment& segment) { return segment.onset <= time + 0.5 / info.rate; });
  return after - info.segments.begin() - 1;
}

double time_of_sample(const RecordingInfo& info, std::int64_t sample) {
  const Segment& segment = segment_of_sample(info, sample);
  return segment.onset + static_cast<double>(sample - segment.start) / info.rate;
}

}  // namespace scalpfield
