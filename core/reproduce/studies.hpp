#pragma once

#include <span>
#include <string_view>

#include "base/matrix.hpp"
#include "io/recording.hpp"
#include "reproduce/report.hpp"

namespace scalpfield::reproduce {

/// EEGLAB's tutorial recording, and the positions of its 32 channels about the head's centre.
struct EeglabSample {
  Recording* recording = nullptr;
  Points positions;
};

/// A figure or a table that can be recomputed.
struct Study {
  std::string_view name;  ///< the paper's short name, a hyphen, and the part
  std::string_view paper;
  std::string_view title;
  bool needs_sample;
  Report (*run)(const EeglabSample&);
};

/// To add a paper, write its functions in a file of their own and list them in studies.cpp.
std::span<const Study> studies();

}  // namespace scalpfield::reproduce
