#pragma once

#include "measures/periodogram.hpp"

namespace scalpfield::measures {

/// Each row's density summed over the band's bins, times their spacing `step` in Hz. Throws if the
/// band holds no bin.
Vector band_power(const Matrix& density, double step, FrequencyBand band);

/// diag(W C Wᵀ): the band power of each of an operator's outputs, from the band's cross-spectrum at
/// its inputs. Each run of `components` outputs adds up to one value.
Vector output_power(const Matrix& weights, const Matrix& cross, int components = 1);

/// 10 log10(a / b), or NaN where either is not above zero.
Vector decibels(const Vector& a, const Vector& b);

}  // namespace scalpfield::measures
