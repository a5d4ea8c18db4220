#include "io/array_recording.hpp"

#include <cmath>
#include <limits>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"
#include "geometry/labels.hpp"
#include "io/channels.hpp"
#include "io/limits.hpp"
#include "io/marking.hpp"

namespace scalpfield {

ArrayRecording::ArrayRecording(RecordingInfo info, std::vector<double> frames,
                               std::vector<Event> events)
    : info_(std::move(info)), frames_(std::move(frames)), events_(std::move(events)) {
  const std::size_t channels = info_.channels.size();
  if (channels == 0 || frames_.empty() || frames_.size() % channels != 0) {
    throw Error(ErrorCode::invalid_argument,
                message(frames_.size(), " values do not fill ", channels, " channels. Give at ",
                        "least one channel, and the same number of samples for each."));
  }
  check_rate(info_.rate);
  info_.samples = static_cast<std::int64_t>(frames_.size() / channels);
  if (info_.segments.empty()) info_.segments.push_back({0, info_.samples, 0});
  sort_events(events_);
}

void ArrayRecording::read(std::span<const int> channels, std::int64_t start, std::int64_t count,
                          std::span<double> out) {
  const std::size_t stride = info_.channels.size();
  const double* frame = frames_.data() + static_cast<std::size_t>(start) * stride;
  double* target = out.data();
  for (std::int64_t i = 0; i < count; ++i, frame += stride) {
    for (const int channel : channels) *target++ = frame[channel];
  }
}

std::shared_ptr<Recording> create_recording(const std::vector<std::string>& labels, double rate,
                                            std::vector<double> frames, const std::string& unit,
                                            std::vector<Event> events) {
  constexpr std::string_view subject = "The recording";
  check_limit(subject, std::ssize(labels), most_channels, "channels", "Give fewer.");
  check_limit(subject, std::ssize(events), most_events, "events", "Give fewer.");
  ReadingSettings settings;
  settings.unit = unit;
  const Unit given = given_unit(settings).value_or(Unit{});

  RecordingInfo info;
  info.format = "arrays";
  info.rate = rate;
  std::vector<double> scales;
  for (const std::string& label : labels) {
    const std::string kind = channel_kind(label);
    const bool is_code = kind == "trigger";
    info.channels.push_back({label, kind, is_code ? "" : given.name, rate});
    scales.push_back(is_code ? 1 : given.scale);
  }
  settle_labels(info, settings, subject);
  for (std::size_t i = 0; i < frames.size() && !scales.empty(); ++i) {
    const double value = frames[i] * scales[i % scales.size()];
    frames[i] = std::isfinite(value) ? value : std::numeric_limits<double>::quiet_NaN();
  }
  if (!labels.empty() && frames.size() >= labels.size() && is_usable_rate(rate)) {
    info.samples = std::ssize(frames) / std::ssize(labels);
    info.segments = {{0, info.samples, 0}};
    apply_plain_marks(info, events, settings);
  }
  return std::make_shared<ArrayRecording>(std::move(info), std::move(frames), std::move(events));
}

}  // namespace scalpfield
