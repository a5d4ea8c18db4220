#pragma once

#include <array>
#include <vector>

#include "base/matrix.hpp"

namespace scalpfield::anatomy {

/// Vertex numbers, anticlockwise when seen from outside.
using Triangle = std::array<int, 3>;
using Corners = std::array<Vector3, 3>;

/// A surface, in metres.
struct Mesh {
  Points vertices;
  std::vector<Triangle> triangles;

  int size() const { return static_cast<int>(vertices.cols()); }
  bool empty() const { return triangles.empty(); }
  Vector3 vertex(int i) const { return vertices.col(i); }
  Corners corners(const Triangle& t) const { return {vertex(t[0]), vertex(t[1]), vertex(t[2])}; }
};

struct Box {
  Vector3 low = Vector3::Constant(1e30);
  Vector3 high = Vector3::Constant(-1e30);

  void include(const Vector3& point) {
    low = low.cwiseMin(point);
    high = high.cwiseMax(point);
  }
  Vector3 middle() const { return (low + high) / 2; }
};

/// Saves compiling Eigen's geometry module.
inline Vector3 cross(const Vector3& a, const Vector3& b) {
  return {a.y() * b.z() - a.z() * b.y(), a.z() * b.x() - a.x() * b.z(),
          a.x() * b.y() - a.y() * b.x()};
}

/// The outward normal times the area.
inline Vector3 area_vector(const Corners& c) { return cross(c[1] - c[0], c[2] - c[0]) / 2; }

Points points_from(const std::vector<Vector3>& list);
Box bounds_of(const Points& points);

/// Outward unit vectors; z where a vertex has no triangle with an area.
Points vertex_normals(const Mesh& mesh);
/// Of a closed mesh; negative if it is inside out.
double enclosed_volume(const Mesh& mesh);
/// The centre of the volume that a closed mesh encloses.
Vector3 centroid(const Mesh& mesh);
/// For each vertex, those that share an edge with it, in rising order.
std::vector<std::vector<int>> neighbours_of(const Mesh& mesh);

/// A geodesic sphere of radius 1 with 10 divisions² + 2 vertices: 642 for 8 divisions.
Mesh unit_sphere(int divisions);
Mesh joined(const Mesh& first, const Mesh& second);
/// Without the vertices that no triangle uses.
Mesh compacted(const Mesh& mesh);

}  // namespace scalpfield::anatomy
