#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/byte_source.hpp"

namespace scalpfield {

struct Marker {
  std::string label;         ///< "Type/Description"
  std::int64_t sample = 0;   ///< from 0
  std::int64_t length = 0;   ///< in samples
  std::int64_t channel = 0;  ///< from 1, or 0 for all
  bool new_segment = false;
  std::optional<std::int64_t> clock;  ///< a segment's start, in microseconds from a fixed day
};

struct Markers {
  std::vector<Marker> list;
  std::string start;  ///< the first segment's, as in RecordingInfo
};

/// Reads a .vmrk file. Entries without a readable position are left out with a warning.
Markers read_markers(ByteSource& source, std::vector<std::string>& warnings);

}  // namespace scalpfield
