#pragma once

#include <string>
#include <vector>

#include "output/edf_layout.hpp"

namespace scalpfield {

struct WrittenSignal {
  std::string label;
  std::string unit;
  std::string low;  ///< the physical range
  std::string high;
  std::size_t samples = 0;  ///< per record
  std::string transducer = {};
  std::string prefiltering = {};
  std::string reserved = {};
};

struct WrittenHeader {
  bool bdf = false;
  bool continuous = true;
  std::string patient;  ///< empty to leave it blank
  std::string start;    ///< "YYYY-MM-DDThh:mm:ss", or empty to leave it blank
  std::int64_t records = 0;
  std::string duration;
  std::vector<WrittenSignal> signals;  ///< the annotation signal comes last
};

std::string edf_header_bytes(const WrittenHeader& header);

/// Labels that are ASCII, at most 16 characters, unique, and not the annotation signal's.
std::vector<std::string> edf_labels(const std::vector<std::string>& labels);

}  // namespace scalpfield
