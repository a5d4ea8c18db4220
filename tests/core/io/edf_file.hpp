#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/message.hpp"

namespace scalpfield::test {

/// By default its digital values count up from 0, and equal its physical ones.
struct TestSignal {
  std::string label = "Cz";
  int samples = 4;
  std::string unit = "uV";
  std::vector<std::string> limits{"-100", "100", "-100", "100"};  ///< physical, then digital
  std::function<int(int)> digital = [](int sample) { return sample; };
  std::vector<std::string> annotations = {};  ///< for each record
};

/// In `records`, "|" stands for 0x14, "~" for 0x15 and "$" for NUL.
inline TestSignal annotation_signal(std::vector<std::string> records) {
  for (std::string& text : records) {
    for (char& c : text) c = c == '|' ? '\x14' : c == '~' ? '\x15' : c == '$' ? '\0' : c;
  }
  return {.label = "EDF Annotations", .samples = 40, .unit = "", .annotations = records};
}

/// Writes EDF or BDF from the specification, with any field wrong.
struct EdfFile {
  std::vector<TestSignal> signals{{}};
  int records = 2;
  std::string seconds = "1";
  std::string reserved = {};
  std::string version = "0";
  int width = 2;
  std::string claimed_records = {};
  std::string start = "02.03.0210.20.30";

  std::string header() const {
    std::string bytes;
    const auto field = [&](const std::string& text, std::size_t size) {
      bytes += (text + std::string(size, ' ')).substr(0, size);
    };
    const auto each = [&](auto text, std::size_t size) {
      for (const TestSignal& signal : signals) field(text(signal), size);
    };
    field(width == 3 ? "\377BIOSEMI" : version, 8);
    field("X M X Someone", 80);
    field("Startdate X X X X", 80);
    field(start, 16);
    field(message(256 * (signals.size() + 1)), 8);
    field(reserved, 44);
    field(claimed_records.empty() ? message(records) : claimed_records, 8);
    field(seconds, 8);
    field(message(signals.size()), 4);
    each([](auto& signal) { return signal.label; }, 16);
    field("", 80 * signals.size());
    each([](auto& signal) { return signal.unit; }, 8);
    for (int i = 0; i < 4; ++i) each([&](auto& signal) { return signal.limits[i]; }, 8);
    field("", 80 * signals.size());
    each([](auto& signal) { return message(signal.samples); }, 8);
    field("", 32 * signals.size());
    return bytes;
  }

  std::string bytes() const {
    std::string bytes = header();
    for (int record = 0; record < records; ++record) {
      for (const TestSignal& signal : signals) {
        const std::size_t end = bytes.size() + static_cast<std::size_t>(signal.samples) * width;
        if (!signal.annotations.empty()) bytes += signal.annotations[record];
        for (int i = 0; i < signal.samples && signal.annotations.empty(); ++i) {
          const int value = signal.digital(record * signal.samples + i);
          for (int k = 0; k < width; ++k) bytes += static_cast<char>(value >> (8 * k));
        }
        bytes.resize(end);
      }
    }
    return bytes;
  }
};

}  // namespace scalpfield::test
