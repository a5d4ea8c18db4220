#pragma once

// EDF (Kemp et al. 1992), EDF+ (Kemp and Olivan 2003) and BioSemi's 24-bit BDF.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/byte_source.hpp"

namespace scalpfield {

struct EdfSignal {
  std::string label;
  std::string unit;  ///< the file's own bytes
  double gain = 1;   ///< physical = gain * digital + offset; NaN where the limits give none
  double offset = 0;
  int samples = 0;            ///< per record
  std::int64_t position = 0;  ///< of its first byte in a record
  bool is_annotations = false;
};

struct EdfHeader {
  std::string format;  ///< "EDF", "EDF+", "BDF" or "BDF+"
  int width = 2;       ///< bytes per sample
  bool discontinuous = false;
  std::vector<EdfSignal> signals;
  std::int64_t header_bytes = 0;
  std::int64_t record_bytes = 0;
  std::int64_t records = 0;  ///< the whole ones that the file holds, whatever it claims
  double record_seconds = 0;
  std::string patient;
  std::string start;
  std::vector<std::string> warnings;
};

/// From a file's first bytes. Also true of a header that is cut short or shifted.
bool is_edf(std::string_view start);

EdfHeader read_edf_header(ByteSource& source);

}  // namespace scalpfield
