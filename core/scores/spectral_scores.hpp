#pragma once

#include <span>
#include <vector>

#include "base/matrix.hpp"

namespace scalpfield::scores {

/// The frequency of the highest peak from 7 to 14 Hz above the spectrum's power law from 2 to 30
/// Hz, between bins by a parabola. NaN unless it stands 3 dB above that. `density` starts at 0 Hz.
double alpha_peak(std::span<const double> density, double step);

/// For each direction, the one at its mirror image between left and right: itself on the midline,
/// and -1 if there is none within 7°.
std::vector<int> mirror_partners(const Points& directions);

/// The mean of `weights` and their mirror image, so that mirrored data give the mirrored result.
/// `rows` and `columns` give each one's partner, or -1 to stay as it is.
Matrix symmetric_weights(const Matrix& weights, std::span<const int> rows,
                         std::span<const int> columns);

}  // namespace scalpfield::scores
