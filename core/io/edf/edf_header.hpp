#pragma once

// EDF (Kemp et al. 1992), EDF+ (Kemp and Olivan 2003) and BioSemi's 24-bit BDF.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/byte_source.hpp"

namespace scalpfield {

/// What our writer says where the format has no field: words in the annotation signal's reserved
/// field, a transducer, and the annotation over what fills a record.
namespace edf_word {
inline constexpr std::string_view writer = "Scalpfield", segments = "segments", trials = "trials",
                                  bad = "Marked bad", padding = "BAD_ACQ_SKIP";
}

struct EdfSignal {
  std::string label;
  std::string unit;  ///< the file's own bytes
  double gain = 1;   ///< physical = gain * digital + offset; NaN where the limits give none
  double offset = 0;
  int samples = 0;            ///< per record
  std::int64_t position = 0;  ///< of its first byte in a record
  bool is_annotations = false;
  std::string transducer;
  std::string prefiltering;
  std::string reserved;
};

struct EdfHeader {
  std::string format;  ///< "EDF", "EDF+", "BDF" or "BDF+"
  int width = 2;       ///< bytes per sample
  bool discontinuous = false;
  bool is_ours = false;       ///< so its events are all annotations, and its Status is calibrated
  bool has_segments = false;  ///< it says that boundary annotations divide it
  bool has_trials = false;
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
