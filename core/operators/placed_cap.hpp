#pragma once

#include <string>
#include <vector>

#include "base/matrix.hpp"
#include "geometry/sphere.hpp"

namespace scalpfield::operators {

/// The electrodes that an operator takes. Metres, in the head frame.
struct PlacedCap {
  std::vector<std::string> labels;
  Points positions;
  Vector3 centre = Vector3::Zero();
  double radius = 0.092;
  std::vector<Index> bad = {};
  /// The last electrode is the recording's reference: it reads zero and has no input column.
  bool ends_with_reference = false;
  /// Of the coordinates that the positions came in, which some presets take for the head's centre.
  Vector3 origin = Vector3::Zero();

  Index size() const { return positions.cols(); }
  std::vector<Index> good() const;
  /// From the centre, in radii: how estimators take points.
  Points in_radii(const Points& points) const { return (points.colwise() - centre) / radius; }
  double distance(Index electrode, const Vector3& point) const;
  /// Unit vectors to the good electrodes.
  Points good_directions() const;
};

/// Throws unless the cap's parts agree with each other and are finite.
void check_cap(const PlacedCap& cap);

/// "C3 and C5, 1.2 mm apart": the two good electrodes that are nearest on the sphere.
std::string closest_pair(const PlacedCap& cap);

/// Unit vectors. Throws for a point at the centre.
Points directions_of(const Points& points);

/// The `count` columns nearest to column `index`, the nearest first; fewer if there are not so
/// many.
std::vector<Index> nearest_others(const Points& directions, Index index, Index count);

/// For each direction, its mirror image between left and right. Empty unless every one has one.
std::vector<Index> mirror_images(const Points& directions);

/// `count` unit vectors, evenly spread from the vertex down to the height `lowest`.
Points spiral_directions(Index count, double lowest = -1);

Matrix pick_columns(const Matrix& matrix, const std::vector<Index>& columns);
Matrix pick_rows(const Matrix& matrix, const std::vector<Index>& rows);

}  // namespace scalpfield::operators
