#include "output/brainvision_writer.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>

#include "base/message.hpp"
#include "output/csv_cells.hpp"

namespace scalpfield {
namespace {

static_assert(std::endian::native == std::endian::little);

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
std::string marker_type_and_text(std::string_view label) {
  constexpr std::array types{"Stimulus/", "Response/", "Comment/",      "Optic/",
                             "Event/",    "Scanner/",  "Bad Interval/", "SyncStatus/"};
  for (const std::string_view type : types) {
    if (!label.starts_with(type)) continue;
    return message(type.substr(0, type.size() - 1), ",", vision_field(label.substr(type.size())));
  }
  return "Comment," + vision_field(label);
}

class BrainVisionWriter final : public Writer {
 public:
  BrainVisionWriter(BlockReader blocks, WriteOptions options)
      : blocks_(std::move(blocks)), options_(std::move(options)) {
    std::replace_if(
        options_.stem.begin(), options_.stem.end(), [](unsigned char c) { return c < ' '; }, ' ');
    if (blocks_.info().segments.size() > 1 && !blocks_.info().epoched) {
      warnings_.emplace_back(
          "BrainVision marks each gap with a New Segment marker but does not keep its length, so "
          "later times move up. EDF+, BDF+ and CSV keep them.");
    }
  }

  double advance(Piece& piece) override {
    if (++steps_ <= 2) {
      piece = steps_ == 1 ? Piece{"vhdr", header()} : Piece{"vmrk", markers()};
      return 0;
    }
    const std::vector<double>& values = blocks_.next().values;
    piece.extension = "eeg";
    piece.bytes.resize(values.size() * sizeof(float));
    char* out = piece.bytes.data();
    const double* in = values.data();
    for (std::size_t i = 0, count = values.size(); i < count; ++i) {
      const auto single = static_cast<float>(in[i]);
      std::memcpy(out + i * sizeof single, &single, sizeof single);
    }
    return blocks_.fraction();
  }

 private:
  std::string common_infos() const {
    return message("\r\n\r\n[Common Infos]\r\nCodepage=UTF-8\r\nDataFile=", options_.stem,
                   ".eeg\r\n");
  }

  std::string header() const {
    std::string text = message("Brain Vision Data Exchange Header File Version 1.0", common_infos(),
                               "MarkerFile=", options_.stem,
                               ".vmrk\r\nDataFormat=BINARY\r\nDataOrientation=MULTIPLEXED\r\n",
                               "NumberOfChannels=", blocks_.width(), "\r\nSamplingInterval=");
    append_number(text, 1e6 / blocks_.info().rate, 15);
    text += "\r\n\r\n[Binary Infos]\r\nBinaryFormat=IEEE_FLOAT_32\r\n\r\n[Channel Infos]\r\n";
    for (std::size_t i = 0; i < blocks_.width(); ++i) {
      const Channel& channel = blocks_.channel(i);
      // An empty unit would mean µV.
      text += message("Ch", i + 1, "=", vision_field(channel.label), ",,1,",
                      channel.unit.empty() ? "n/a" : vision_field(channel.unit), "\r\n");
    }
    return text;
  }

  /// YYYYMMDDhhmmss and microseconds.
  std::string start_field() const {
    std::string digits = blocks_.info().start;
    std::erase_if(digits, [](char c) { return c < '0' || c > '9'; });
    return options_.keep_identity && digits.size() == 14 ? "," + digits + "000000" : "";
  }

  std::string markers() const {
    const RecordingInfo& info = blocks_.info();
    std::vector<std::pair<std::int64_t, std::string>> lines;
    for (const Segment& segment : info.segments) {
      lines.emplace_back(segment.start, message("New Segment,,", segment.start + 1, ",1,0",
                                                segment.start == 0 ? start_field() : ""));
    }
    for (const Event& event : blocks_.events()) {
      const auto [index, place] = blocks_.locate(event.onset);
      const Segment& segment = info.segments[index];
      const std::int64_t sample =
          segment.start + std::clamp<std::int64_t>(place, 0, segment.count - 1);
      lines.emplace_back(sample, message(marker_type_and_text(event.label), ",", sample + 1, ",",
                                         std::llround(event.duration * info.rate), ",0"));
    }
    std::stable_sort(lines.begin(), lines.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    std::string text = message("Brain Vision Data Exchange Marker File, Version 1.0",
                               common_infos(), "\r\n[Marker Infos]\r\n");
    for (std::size_t i = 0; i < lines.size(); ++i) {
      text += message("Mk", i + 1, "=", lines[i].second, "\r\n");
    }
    return text;
  }

  BlockReader blocks_;
  WriteOptions options_;
  std::int64_t steps_ = 0;
};

}  // namespace

std::shared_ptr<Writer> brainvision_writer(BlockReader blocks, const WriteOptions& options) {
  return std::make_shared<BrainVisionWriter>(std::move(blocks), options);
}

}  // namespace scalpfield
