#pragma once

#include <memory>
#include <vector>

#include "clean/components.hpp"
#include "io/recording.hpp"

namespace scalpfield::clean {

/// `source` with `components` taken from `channels`, and its other channels as they are. Where a
/// channel that a filter weighs is missing, so are all of `channels`.
std::shared_ptr<Recording> remove_components(std::shared_ptr<Recording> source,
                                             const std::vector<int>& channels,
                                             const Components& components);

/// The same as one matrix, channels x channels.
Matrix removal_matrix(const Components& components);

/// `weights` (outputs x inputs), made blind to `maps` (inputs x components) and otherwise changed
/// as little as can be. They then give the same for cleaned data as for a lead field that was not.
Matrix blind_to(const Matrix& weights, const Matrix& maps);

}  // namespace scalpfield::clean
