#pragma once

#include "anatomy/mesh.hpp"

namespace scalpfield::anatomy {

/// A head with electrodes on it. Points are in metres in the head frame, for spheres too.
class Conductor {
 public:
  virtual ~Conductor() = default;

  /// Where the electrodes are, on the model's scalp.
  virtual const Points& electrodes() const = 0;
  /// electrodes x 3 points: columns 3j to 3j + 2 are the potentials, in µV, of dipoles of 1 nA·m
  /// along x, y and z at point j. The reference is arbitrary, so apply an operator that removes
  /// constants. Points are not checked: outside the brain the values are finite but mean nothing.
  virtual Matrix lead_field(const Points& points) const = 0;
  /// The distance to the brain's boundary: positive inside, negative outside.
  virtual double margin(const Vector3& point) const = 0;
  /// The margin that a source needs for its lead field to be accurate.
  virtual double least_margin() const = 0;
  /// Holds the brain.
  virtual Box bounds() const = 0;
  /// A point deep in the brain.
  virtual Vector3 centre() const = 0;

  /// The points of a cubic lattice through centre() that have least_margin(), with x running
  /// fastest. Throws unless there are 1 to 500,000 of them.
  Points volume_grid(double spacing) const;
  /// `point` if it has least_margin(); or else the point that just has it, towards centre().
  Vector3 keep_inside(const Vector3& point) const;
  /// A caller's points. Those just outside the brain, as a cortex's can be, are moved inside; one
  /// that is more than 5 mm out is an error.
  Points checked_sources(Points points) const;
};

}  // namespace scalpfield::anatomy
