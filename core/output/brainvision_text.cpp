#include "output/brainvision_text.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <numbers>

#include "base/message.hpp"
#include "io/marks.hpp"
#include "io/prefiltering.hpp"
#include "output/csv_cells.hpp"

namespace scalpfield {
namespace {

/// One field of a line: the format codes a comma as \1, and has no way to hold a line break.
std::string vision_field(std::string_view text) {
  std::string field;
  for (const char character : text) {
    if (character == ',') {
      field += "\\1";
    } else {
      field += static_cast<unsigned char>(character) < ' ' ? ' ' : character;
    }
  }
  return field;
}

/// Readers name a marker "Type/Description", so a label of that form is split again.
std::string marker_type_and_text(const Event& event, bool has_any_type) {
  constexpr std::array types{"Stimulus/",    "Response/", "Comment/",      "Optic/",
                             "Event/",       "Scanner/",  "Bad Interval/", "SyncStatus/",
                             "New Segment/", "Time 0/",   "Trigger/",      "DC Correction/"};
  const std::string_view label = event.label;
  const std::size_t slash = label.find('/');
  const auto is_its_type = [&](const char* type) { return label.starts_with(type); };
  if (slash != std::string_view::npos &&
      (has_any_type || std::any_of(types.begin(), types.end(), is_its_type))) {
    return vision_field(label.substr(0, slash)) + "," + vision_field(label.substr(slash + 1));
  }
  return (kind_of(event) == EventKind::bad ? "Bad Interval," : "Comment,") + vision_field(label);
}

/// YYYYMMDDhhmmss and six digits of microseconds, `seconds` after "YYYY-MM-DDThh:mm:ss".
std::string marker_date(const std::string& start, double seconds) {
  using namespace std::chrono;
  const auto part = [&](std::size_t at) {
    return std::atoi(start.c_str() + std::min(at, start.size()));
  };
  const auto moment = sys_days(year(part(0)) / part(5) / part(8)) + hours(part(11)) +
                      minutes(part(14)) + microseconds(std::llround((part(17) + seconds) * 1e6));
  const year_month_day date(floor<days>(moment));
  const hh_mm_ss time(moment - floor<days>(moment));
  std::array<char, 80> text{};
  std::snprintf(text.data(), text.size(), "%04d%02u%02u%02d%02d%02d%06d", int{date.year()},
                unsigned{date.month()}, unsigned{date.day()},
                static_cast<int>(time.hours().count()), static_cast<int>(time.minutes().count()),
                static_cast<int>(time.seconds().count()),
                static_cast<int>(time.subseconds().count()));
  return text.data();
}

std::string common_infos(const WriteOptions& options) {
  return message("\r\n\r\n[Common Infos]\r\nCodepage=UTF-8\r\nDataFile=", options.stem, ".eeg\r\n");
}

/// The keys of segmented data need trials of one length.
std::string segmentation_keys(const RecordingInfo& info) {
  const std::int64_t length = info.segments.front().count;
  const auto has_length = [&](const Segment& trial) { return trial.count == length; };
  if (!written_trial_start(info)) return "";
  if (!std::all_of(info.segments.begin(), info.segments.end(), has_length)) return "";
  return message("SegmentationType=MARKERBASED\r\nSegmentDataPoints=", length, "\r\n");
}

/// Radius in mm, theta and phi. Theta is negative on the left, and phi lies within 90 degrees.
std::string coordinates_entry(const Position& position) {
  const auto [x, y, z] = position;
  const double side = x < 0 ? -1 : 1;
  const double degrees = 180 / std::numbers::pi;
  std::string text;
  for (const double value :
       {1000 * std::hypot(x, y, z), side * degrees * std::atan2(std::hypot(x, y), z),
        degrees * std::atan2(side * y, std::abs(x))}) {
    append_number(text += text.empty() ? "" : ",", std::round(value * 1e6) / 1e6, 12);
  }
  return text;
}

std::string coordinates_section(const BlockReader& blocks, const std::optional<Montage>& montage) {
  if (!montage) return "";
  std::map<std::string, Position> positions;
  for (const auto& [label, position] : montage->electrodes) positions[label] = position;
  std::string text = "\r\n[Coordinates]\r\n";
  bool any = false;
  for (std::size_t i = 0; i < blocks.width(); ++i) {
    const auto found = positions.find(blocks.channel(i).label);
    any |= found != positions.end();
    text += message("Ch", i + 1, "=",
                    found == positions.end() ? "0,0,0" : coordinates_entry(found->second), "\r\n");
  }
  return any ? text : "";
}

/// Whether a Time 0 marker on a sample of each trial says all there is to say.
bool is_marked_exactly(const RecordingInfo& info, double start) {
  const double place = -start * info.rate;
  return std::abs(place - std::round(place)) < 1e-6 && place > -0.5 &&
         place < static_cast<double>(info.segments.front().count) - 0.5 &&
         !segmentation_keys(info).empty();
}

/// What the format has no key for.
std::string comment_section(const BlockReader& blocks) {
  std::string text;
  const std::optional<double> start = written_trial_start(blocks.info());
  if (start && !is_marked_exactly(blocks.info(), *start)) {
    append_number(text = "TrialStart=", *start, 15);
    text += "\r\n";
  }
  for (std::size_t i = 0; i < blocks.width(); ++i) {
    const std::string filters = spell_prefiltering(blocks.channel(i).filters);
    if (!filters.empty()) text += message("Ch", i + 1, ".Prefiltering=", filters, "\r\n");
    if (blocks.channel(i).bad) text += message("Ch", i + 1, ".Status=bad\r\n");
  }
  return text.empty() ? "" : "\r\n[Comment]\r\n" + text;
}

using MarkerLines = std::multimap<std::int64_t, std::string>;

void add_segment_markers(MarkerLines& lines, const RecordingInfo& info,
                         const WriteOptions& options) {
  const bool is_dated = options.keep_identity && !info.start.empty();
  const std::optional<double> start = written_trial_start(info);
  for (std::size_t i = 0; i < info.segments.size(); ++i) {
    const Segment& segment = info.segments[i];
    const Break cause = i == 0 ? Break::pause : break_after(info, i - 1);
    std::string line = message(cause == Break::correction ? "DC Correction," : "New Segment,",
                               cause == Break::cut ? "boundary," : ",", segment.start + 1, ",1,0");
    // A segment's date is the only place for the length of the gap before it.
    if (cause != Break::correction && (is_dated || (info.segments.size() > 1 && !info.epoched))) {
      line += "," + marker_date(is_dated ? info.start : "1985-01-01T00:00:00",
                                segment.onset - info.segments.front().onset);
    }
    lines.emplace(segment.start, line);
    const double zero = std::round(-start.value_or(1) * info.rate);
    if (!start || zero < 0 || zero >= static_cast<double>(segment.count)) continue;
    const std::int64_t sample = segment.start + static_cast<std::int64_t>(zero);
    lines.emplace(sample, message("Time 0,,", sample + 1, ",1,0"));
  }
}

}  // namespace

std::string vision_header(const BlockReader& blocks, const WriteOptions& options) {
  const RecordingInfo& info = blocks.info();
  std::string text = message("Brain Vision Data Exchange Header File Version 1.0",
                             common_infos(options), "MarkerFile=", options.stem,
                             ".vmrk\r\nDataFormat=BINARY\r\nDataOrientation=MULTIPLEXED\r\n",
                             "NumberOfChannels=", blocks.width(), "\r\nSamplingInterval=");
  append_number(text, 1e6 / info.rate, 15);
  text += message("\r\n", segmentation_keys(info),
                  "\r\n[Binary Infos]\r\nBinaryFormat=IEEE_FLOAT_32\r\n\r\n[Channel Infos]\r\n");
  for (std::size_t i = 0; i < blocks.width(); ++i) {
    const Channel& channel = blocks.channel(i);
    // An empty unit would mean µV.
    text += message("Ch", i + 1, "=", vision_field(channel.label), ",,1,",
                    channel.unit.empty() ? "n/a" : vision_field(channel.unit), "\r\n");
  }
  return text + coordinates_section(blocks, options.positions ? options.positions : info.montage) +
         comment_section(blocks);
}

std::string vision_markers(const BlockReader& blocks, std::span<const PlacedEvent> events,
                           const WriteOptions& options) {
  const RecordingInfo& info = blocks.info();
  MarkerLines lines;
  add_segment_markers(lines, info, options);
  for (const PlacedEvent& placed : events) {
    const std::int64_t sample = placed.sample(info.samples);
    // What lies before the first sample is no part of a stretch that is moved inside.
    const double length = std::max(placed.length + std::min(placed.first, 0.0), 0.0);
    lines.emplace(sample, message(marker_type_and_text(*placed.event, info.format == "BrainVision"),
                                  ",", sample + 1, ",", std::llround(length), ",",
                                  placed.channel ? *placed.channel + 1 : 0));
  }
  std::string text = message("Brain Vision Data Exchange Marker File, Version 1.0",
                             common_infos(options), "\r\n[Marker Infos]\r\n");
  std::size_t number = 0;
  for (const auto& [sample, line] : lines) text += message("Mk", ++number, "=", line, "\r\n");
  return text;
}

}  // namespace scalpfield
