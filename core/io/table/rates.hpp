#pragma once

#include <optional>

namespace scalpfield {

/// Seconds per unit of a time column, from a value and the step per sample: the unit in which the
/// value is a date, or else the only one that gives an EEG's rate.
std::optional<double> guess_time_unit(double value, double step);

/// Whether amplifiers have a rate within the fraction `tolerance` of `measured`.
bool is_near_usual_rate(double measured, double tolerance);

/// The rate that a device most likely had, given a measured one and its relative uncertainty.
/// Stamps from a computer's clock (`is_jittered`) may be 1% off the amplifier's nominal rate.
double nominal_rate(double measured, double uncertainty, bool is_jittered);

}  // namespace scalpfield
