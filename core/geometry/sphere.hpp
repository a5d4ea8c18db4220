#pragma once

#include <optional>
#include <span>

#include "base/matrix.hpp"
#include "geometry/montage.hpp"

namespace scalpfield {

/// In metres.
struct Sphere {
  Vector3 centre = Vector3::Zero();
  double radius = nominal_radius;
};

/// The sphere with the least sum of squared distances to the points. Nothing if they do not settle
/// one: fewer than five, nearly in a plane, or a patch with too little curve.
std::optional<Sphere> fit_sphere(const Points& points);

/// Whether the sphere fitted to `points` is the head's. A head is flatter at its sides than at its
/// ends, so a part of it tells only the curve of that part.
bool tells_head_size(const Points& points, const Sphere& fitted);

/// The best sphere of a given radius, for a headband or a patch. Where two would do, the one that
/// is nearer the origin.
Sphere fit_sphere_of_radius(const Points& points, double radius);

/// The points' distance from the origin if they all share it, as in an idealised cap.
std::optional<double> common_radius(const Points& points);

/// Whether the points lie in a plane, and not round a head as a headband's do.
bool is_flat(const Points& points);

/// The root mean square distance of the points from their mean.
double spread_of(const Points& points);

/// Unit vectors from `centre` towards the points.
Points directions_from(const Vector3& centre, const Points& points);

/// θ runs down from the vertex, and φ anticlockwise as seen from above. At a pole they are those
/// of the meridian through the nose.
struct Tangents {
  Vector3 theta;
  Vector3 phi;
};
Tangents tangents_of(const Vector3& normal);

Points positions_of(std::span<const Electrode> electrodes);

}  // namespace scalpfield
