#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "io/memory_source.hpp"
#include "io/open_recording.hpp"
#include "support/catch.hpp"

namespace scalpfield::test {

using Values = std::vector<double>;
using Texts = std::vector<std::string>;

/// A file that is opened and indexed, with short ways to look at it.
struct Opened {
  std::shared_ptr<Recording> recording;

  explicit Opened(const FileSet& files, const ReadingSettings& settings = {})
      : recording(open_recording(files, settings)) {
    while (recording->index() < 1) {
    }
  }
  explicit Opened(const std::string& bytes, const ReadingSettings& settings = {})
      : Opened(FileSet{{std::make_shared<MemorySource>("test", bytes)}, {}}, settings) {}

  const RecordingInfo& info() const { return recording->info(); }

  Values channel(int index, std::int64_t start = 0, std::int64_t count = -1) const {
    Values values(count < 0 ? info().samples - start : count);
    recording->read({&index, 1}, start, std::ssize(values), values);
    return values;
  }
  /// A channel as text, in which NaN equals NaN.
  std::string shown(int index) const {
    std::string text;
    for (const double value : channel(index))
      text += std::isnan(value) ? "? " : message(value, " ");
    return text.substr(0, text.size() - 1);
  }
  Texts labels() const {
    Texts labels;
    for (const Channel& channel : info().channels) labels.push_back(channel.label);
    return labels;
  }
  /// Each as "onset+duration label".
  Texts events() const {
    while (recording->scan_events() < 1) {
    }
    Texts texts;
    for (const Event& event : recording->events()) {
      texts.push_back(message(event.onset, "+", event.duration, " ", event.label));
    }
    return texts;
  }
  /// Each as "start+count at onset".
  Texts segments() const {
    Texts texts;
    for (const Segment& segment : info().segments) {
      texts.push_back(message(segment.start, "+", segment.count, " at ", segment.onset));
    }
    return texts;
  }
  std::string warnings() const { return list_names(info().warnings, 100); }
};

/// "code [setting]: message" of the failure to open `bytes`, or "opened".
inline std::string refusal_of(const std::string& bytes, const ReadingSettings& settings = {}) {
  try {
    Opened(bytes, settings).events();
  } catch (const Error& error) {
    return message(code_name(error.code()), " [", error.setting(), "]: ", error.what());
  }
  return "opened";
}

inline ReadingSettings at_rate(double rate) {
  ReadingSettings settings;
  settings.rate = rate;
  return settings;
}

/// A file of any size whose bytes are computed, and which counts what is read.
class VirtualSource final : public ByteSource {
 public:
  using Fill = std::function<void(std::int64_t offset, std::span<char> out)>;

  /// `fill` gives the bytes after `head`, counting from there.
  VirtualSource(std::string head, std::int64_t body_size, Fill fill)
      : head_(std::move(head)), body_size_(body_size), fill_(std::move(fill)) {}

  const std::string& name() const override { return name_; }
  std::int64_t size() const override { return std::ssize(head_) + body_size_; }
  void read(std::int64_t offset, std::span<char> out) override {
    REQUIRE(offset + std::ssize(out) <= size());
    bytes_read += std::ssize(out);
    largest_read = std::max(largest_read, out.size());
    for (; offset < std::ssize(head_) && !out.empty(); out = out.subspan(1))
      out[0] = head_[offset++];
    fill_(offset - std::ssize(head_), out);
  }

  std::int64_t bytes_read = 0;
  std::size_t largest_read = 0;

 private:
  std::string name_ = "virtual";
  std::string head_;
  std::int64_t body_size_;
  Fill fill_;
};

}  // namespace scalpfield::test
