#pragma once

#include <memory>

#include "io/recording.hpp"
#include "signal/iir_design.hpp"

namespace scalpfield {

/// The taps, odd in number and symmetric, of a Hamming-window filter that passes `band` (in Hz)
/// whole. Each transition lies outside the band: a quarter of its edge wide, and at least 2 Hz
/// where there is room, as in MNE-Python.
Vector design_fir(const Band& band, double rate);

/// How many taps design_fir() gives.
double fir_length(const Band& band, double rate);

/// The gain of symmetric taps at `frequency`, in cycles per sample.
double fir_gain(const Vector& taps, double frequency);

/// `source` convolved with symmetric `taps`, centred so that nothing is delayed.
std::shared_ptr<Recording> convolve(std::shared_ptr<Recording> source, const Vector& taps);

/// A windowed sinc with unit gain at 0 Hz; `cutoff` is in cycles per sample.
Vector windowed_sinc(const Vector& window, double cutoff);

}  // namespace scalpfield
