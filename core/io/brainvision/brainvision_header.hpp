#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/montage.hpp"
#include "io/brainvision/ascii_samples.hpp"
#include "io/brainvision/vision_comment.hpp"
#include "io/byte_source.hpp"
#include "io/stored/stored_number.hpp"

namespace scalpfield {

struct BrainVisionChannel {
  std::string label;
  std::string unit;  ///< blank means µV
  double resolution = 1;
  std::optional<Position> position;  ///< in the head frame's axes; millimetres or a unit vector
};

/// What a .vhdr file says.
struct BrainVisionHeader {
  std::string data_file;
  std::string marker_file;
  std::vector<BrainVisionChannel> channels;
  double rate = 0;
  bool vectorised = false;
  std::optional<std::int64_t> samples;
  std::int64_t trial_samples = 0;  ///< 0 unless the data is cut into trials or averaged
  bool is_averaged = false;
  std::optional<AsciiLayout> ascii;
  StoredNumber number;
  std::int64_t data_offset = 0;  ///< bytes before the samples
  std::int64_t trailer = 0;      ///< bytes after them
  bool is_v_amp = false;         ///< its data has one more channel than it lists
  bool has_code_page = false;
  VisionComment comment;
};

bool is_brainvision(std::string_view start);

BrainVisionHeader read_brainvision_header(ByteSource& source);

}  // namespace scalpfield
