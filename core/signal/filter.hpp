#pragma once

#include <memory>
#include <optional>

#include "io/recording.hpp"
#include "signal/bad_spans.hpp"
#include "signal/iir_design.hpp"

namespace scalpfield {

/// Frequencies are in Hz.
struct FilterSettings {
  Band band;
  bool fir = false;  ///< a linear-phase FIR for the band, instead of a Butterworth
  int order = 4;     ///< of the Butterworth, per edge and per pass
  std::optional<double> notch;
  int harmonics = 1;  ///< multiples of the notch to remove, itself included
  std::optional<double> resample;
  std::vector<TimeSpan> bad_spans;
  std::vector<Event> bad_marks;  ///< the file's own
};

/// Blanks, filters and resamples, in that order. No filter shifts the phase.
std::shared_ptr<Recording> filter(std::shared_ptr<Recording> source,
                                  const FilterSettings& settings);

/// The factor by which filter() scales a sinusoid of each frequency. In a FIR filter's stop band
/// it can be slightly negative.
Vector filter_gain(const FilterSettings& settings, double rate, const Vector& frequencies);

}  // namespace scalpfield
