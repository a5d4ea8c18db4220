#pragma once

// How a recording is fitted to the fixed-width, whole-record format of EDF+ (Kemp & Olivan 2003).

#include <span>
#include <string>
#include <string_view>

#include "io/recording.hpp"

namespace scalpfield {

struct RecordShape {
  std::size_t samples = 0;
  std::string duration;  ///< in seconds, as the header holds it
  double rate = 0;       ///< what a reader computes from those two
};

/// Prefers a record that gives the exact rate, then one that divides each of `runs` so that nothing
/// is padded, then one near a second long.
RecordShape choose_record_shape(const RecordingInfo& info, std::span<const Segment> runs,
                                std::size_t channels);

/// Plain decimals, without trailing zeros.
std::string decimal_text(double value, int decimals);

/// The nearest number of at most eight characters that is not below (or not above) `value`.
std::string header_bound(double value, bool upper);

/// `text` in printable ASCII, cut to `width`.
std::string header_text(std::string_view text, std::size_t width);

}  // namespace scalpfield
