#pragma once

#include <optional>

#include "anatomy/mesh.hpp"

namespace scalpfield::anatomy {

struct SurfacePoint {
  Vector3 position;
  int triangle = 0;
  Vector3 weights;  ///< of the triangle's corners
};

/// A mesh with a tree of boxes over its triangles, for searches in logarithmic time.
class SurfaceIndex {
 public:
  /// The mesh must have triangles.
  explicit SurfaceIndex(Mesh mesh);

  const Mesh& mesh() const { return mesh_; }
  SurfacePoint nearest(const Vector3& point) const;
  /// The outward unit normal, blended between the corners.
  Vector3 normal_at(const SurfacePoint& point) const;
  /// The distance to a closed surface: positive inside, negative outside.
  double depth(const Vector3& point) const;
  /// The least t > 0 for which origin + t direction is on the surface.
  std::optional<double> first_hit(const Vector3& origin, const Vector3& direction) const;
  /// A point where an edge of the triangle passes through the surface. Triangles that have a corner
  /// in common with it are passed over, so it may be one of the surface's own.
  std::optional<Vector3> pierced_by(const Corners& triangle) const;

 private:
  /// Holds order_[begin] to order_[end - 1]. Its first child follows it; a leaf has no `second`.
  struct Node {
    Box box;
    int begin = 0;
    int end = 0;
    int second = 0;
  };

  int build(int begin, int end, const std::vector<Vector3>& centres);
  /// Visits the triangles of every leaf whose box has a `cost` under `bound`, cheapest first.
  template <class Cost, class Visit>
  void search(const Cost& cost, const double& bound, const Visit& visit) const;

  Mesh mesh_;
  Points normals_;
  std::vector<int> order_;
  std::vector<Node> nodes_;
};

}  // namespace scalpfield::anatomy
