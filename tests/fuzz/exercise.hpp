#pragma once

// What every fuzz target asks of a reader: an Error, or a recording that keeps its promises.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <numeric>
#include <set>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "io/encoding.hpp"
#include "io/file_set.hpp"
#include "io/limits.hpp"
#include "io/memory_source.hpp"
#include "io/recording.hpp"

namespace scalpfield::fuzz {

inline void require(bool holds, const char* promise) {
  if (holds) return;
  std::fprintf(stderr, "Broken promise: %s\n", promise);
  std::abort();
}

inline SharedSource file_of(const std::string& name, const std::uint8_t* data, std::size_t size) {
  return std::make_shared<MemorySource>(name, std::string(data, data + size));
}

inline void check_info(const RecordingInfo& info) {
  require(!info.channels.empty() && info.channels.size() <= most_channels, "1 to 1,024 channels");
  require(info.samples > 0 && info.rate > 0 && std::isfinite(info.rate), "samples and a rate");
  std::set<std::string> labels;
  for (const Channel& channel : info.channels) {
    require(labels.insert(channel.label).second, "labels are unique");
    require(is_utf8(channel.label) && is_utf8(channel.unit), "labels and units are UTF-8");
  }
  std::int64_t next = 0;
  for (const Segment& segment : info.segments) {
    require(segment.start == next && segment.count > 0, "segments follow each other");
    require(std::isfinite(segment.onset), "segments have onsets");
    next += segment.count;
  }
  require(next == info.samples, "segments cover every sample");
  for (const std::string& warning : info.warnings) require(is_utf8(warning), "warnings are UTF-8");
}

/// Reads the start and the end, and checks that a value does not depend on its window.
inline void check_samples(Recording& recording) {
  const RecordingInfo& info = recording.info();
  std::vector<int> channels(std::min<std::size_t>(info.channels.size(), 16));
  std::iota(channels.begin(), channels.end(), 0);
  channels.back() = static_cast<int>(info.channels.size()) - 1;
  const std::int64_t count = std::min<std::int64_t>(info.samples, 100);
  std::vector<double> values(channels.size() * count);
  for (const std::int64_t start : {std::int64_t{0}, info.samples - count}) {
    recording.read(channels, start, count, values);
    double last = 0;
    recording.read({&channels.back(), 1}, start + count - 1, 1, {&last, 1});
    require(last == values.back() || (std::isnan(last) && std::isnan(values.back())),
            "a value does not depend on its window");
  }
}

inline void check_events(Recording& recording) {
  while (recording.scan_events() < 1) {
  }
  double before = -HUGE_VAL;
  for (const Event& event : recording.events()) {
    require(std::isfinite(event.onset) && event.onset >= before, "events are in order");
    require(is_utf8(event.label), "events' labels are UTF-8");
    before = event.onset;
  }
}

/// `open` gives a std::shared_ptr<Recording>. Any exception but an Error is a finding.
template <class Open>
void exercise(Open open) {
  try {
    const std::shared_ptr<Recording> recording = open();
    while (recording->index() < 1) {
    }
    check_info(recording->info());
    check_samples(*recording);
    check_events(*recording);
  } catch (const Error& error) {
    require(error.code() != ErrorCode::io_error, "nothing is read from outside the file");
    require(is_utf8(error.what()), "messages are UTF-8");
  }
}

}  // namespace scalpfield::fuzz
