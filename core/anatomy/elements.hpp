#pragma once

#include "anatomy/mesh.hpp"

namespace scalpfield::anatomy {

/// Integrals over a closed mesh of each vertex's hat function φ, which is 1 there and falls
/// linearly to 0 at its neighbours. They are exact on near triangles, and by a rule of degree 2 on
/// far ones. A result has a number for each vertex.
class Elements {
 public:
  explicit Elements(const Mesh& mesh);

  /// ∫ φ dΩ / 4π, seen from `point`. `total` is their true sum: 1 from inside, 0 from outside, and
  /// ½ from a vertex, as on a smooth surface. The nearest vertex makes up the difference.
  Vector solid_angles(const Vector3& point, double total) const;
  /// ∫ φ / distance dS. `point` may be a vertex.
  Vector potentials(const Vector3& point) const;
  /// ∫ φ dS
  const Vector& areas() const { return areas_; }

 private:
  struct Panel {
    Triangle corners;
    Vector3 centre;
    Vector3 normal;
    double area;
    double near;  ///< the squared distance within which it is integrated exactly
  };

  Vector distances_from(const Vector3& point) const;
  Corners offsets_from(const Vector3& point, const Panel& panel) const;

  Points vertices_;
  std::vector<Panel> panels_;
  Vector areas_;
};

}  // namespace scalpfield::anatomy
