#pragma once

#include "measures/epochs.hpp"

namespace scalpfield::oscillations {

/// `power` against `baseline`, in dB or as a percentage of change.
double against(double power, double baseline, bool decibels);

/// Each column of `power` (times x frequencies) against its mean within `baseline`, NaN aside.
Matrix against_baseline(Matrix power, measures::FrameRange baseline, bool decibels);

}  // namespace scalpfield::oscillations
