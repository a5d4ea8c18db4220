#pragma once

#include <functional>
#include <vector>

#include "anatomy/conductor.hpp"

namespace scalpfield::sources {

/// Up to `count` points whose value is the highest within `radius` of them, the highest first.
std::vector<Index> local_maxima(const Points& points, const Vector& values, double radius,
                                Index count);

/// Goes uphill from `start` without leaving the brain, in steps that shrink from `step` to 0.05 mm.
/// `heights` gives a value for each of several points.
Vector3 climb(const anatomy::Conductor& head, const std::function<Vector(const Points&)>& heights,
              const Vector3& start, double step);

}  // namespace scalpfield::sources
