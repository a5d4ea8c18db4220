#pragma once

#include <string_view>
#include <vector>

#include "io/edf/edf_header.hpp"
#include "io/file_set.hpp"
#include "io/reading_settings.hpp"
#include "io/recording.hpp"

namespace scalpfield {

/// Where a channel's samples lie, and how they become its values.
struct EdfChannel {
  std::int64_t position = 0;  ///< of its first byte in a record
  int samples = 0;            ///< per record
  double gain = 1;            ///< value = gain * (digital & mask) + offset
  double offset = 0;
  std::int32_t mask = -1;
  bool is_waveform = true;  ///< else its values are codes or readings, which are not interpolated
  bool gives_events = false;
  bool is_status = false;  ///< BioSemi's, whose bits above the mask are the amplifier's state
  double scale = 1;        ///< the part of the gain that is its unit's
};

struct EdfChannels {
  RecordingInfo info;  ///< with one segment
  std::vector<EdfChannel> layout;
  std::vector<std::string> own_labels;     ///< before any renaming
  int samples_per_record = 0;              ///< at info.rate
  std::vector<std::string> keep_own_unit;  ///< the channels whose unit is not the given voltage
};

/// Decides which signals are channels, their units and kinds, and the recording's rate.
EdfChannels choose_edf_channels(const EdfHeader& header, const ReadingSettings& settings,
                                const FileSet& files, const std::string& file);

}  // namespace scalpfield
