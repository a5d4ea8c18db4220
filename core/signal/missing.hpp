#pragma once

#include <vector>

#include "base/matrix.hpp"

namespace scalpfield {

/// Whether any of the values is NaN or infinite.
bool has_missing(const Eigen::Ref<const Matrix>& frames);

/// Moves the frames that lack no value to the front, and counts them. Where most of a frame is
/// there, the channels that it lacks are counted in `missing`.
Index keep_complete_frames(Matrix& frames, std::vector<double>& missing);

/// Bridges each channel's missing values with straight lines, so that a filter can run over them,
/// and returns their places in frames.data(). `before` holds each channel's value ahead of the
/// first frame, or NaN. A gap with one end is held level, and one with none becomes zero.
std::vector<Index> bridge_missing(Matrix& frames, const Vector& before);

}  // namespace scalpfield
