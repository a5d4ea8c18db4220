#pragma once

// What every source method does to an operator before it meets data or a lead field.
// `weights` is outputs x inputs.

#include "base/moments.hpp"

namespace scalpfield::sources {

/// rank x inputs: independent rows that give every signal the same length as `weights` does.
Matrix independent_rows(const Matrix& weights);

/// Rows that turn noise of covariance `noise` (inputs x inputs) white, once `shrinkage` times its
/// mean variance at the outputs has been added to each of them.
Matrix whitened_rows(const Matrix& weights, const Matrix& noise, double shrinkage);

/// Columns Y, the strongest first, with Y Yᵀ = `second`: a few frames that stand for all.
Matrix principal_frames(const Matrix& second);

/// Throws unsuitable_data if `weights` leave nothing of data with these second moments.
void require_signal(const Matrix& weights, const Matrix& second);

/// The power that the channels' means give at the outputs, over that of the rest.
double offset_ratio(const Matrix& weights, const Matrix& second, const Vector& mean);

}  // namespace scalpfield::sources
