#include "anatomy/generated_cortex.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "anatomy/generated_head.hpp"
#include "anatomy/star_shape.hpp"
#include "base/random.hpp"

namespace scalpfield::anatomy {
namespace {

// Lengths here are in millimetres, on the right hemisphere.

Vector3 hemisphere_centre() { return {33, -8, -6}; }

Vector3 smooth_hemisphere(const Vector3& even) {
  // Aiming at an ellipsoid of about the same shape spaces the vertices evenly.
  const Vector3 aim(38 * even.x() - 4, 68 * even.y() + 5, 52 * even.z() + 17);
  const Ray ray{hemisphere_centre(), aim.normalized()};
  const double cerebrum = ray.leaves_ellipsoid({4, 0, 2}, {61, 85, 74});
  const double base = ray.leaves_plane({0, 0.08, -1}, 28);
  const double temporal = ray.leaves_ellipsoid({39, -6, -26}, {25, 54, 26}, 0.3);
  const double lobes = soft_max(soft_min(cerebrum, base, 16), temporal, 3);
  const Vector3 point = ray.at(soft_min(lobes, ray.leaves_plane({-1, 0, 0}, -1.2), 7));
  const double room = 1000 * generated_brain_reach(point.normalized()) - 3;
  return point * (soft_min(point.norm(), room, 3) / point.norm());
}

/// The distance, seen from the side, to a line through (y, z) pairs.
double distance_to_line(const Vector3& point, std::span<const double> line) {
  double least = 1e9;
  for (std::size_t i = 0; i + 3 < line.size(); i += 2) {
    const Vector3 offset(0, point.y() - line[i], point.z() - line[i + 1]);
    const Vector3 piece(0, line[i + 2] - line[i], line[i + 3] - line[i + 1]);
    const double along = std::clamp(offset.dot(piece) / piece.dot(piece), 0.0, 1.0);
    least = std::min(least, (offset - along * piece).norm());
  }
  return least;
}

/// 1 in the lateral sulcus, 0.4 in the central one, and 0 away from both.
double main_sulci(const Vector3& point) {
  constexpr std::array<double, 10> lateral{46, -28, 28, -14, 0, -5, -26, 3, -36, 15};
  constexpr std::array<double, 12> central{8, 8, 4, 24, -5, 36, -6, 50, -16, 62, -20, 80};
  const bool outside = point.x() > 26;
  return std::max(outside ? bell(distance_to_line(point, lateral) / 3) : 0,
                  outside || point.z() > 58 ? 0.4 * bell(distance_to_line(point, central) / 2) : 0);
}

using Rings = std::vector<std::vector<int>>;

std::vector<double> blurred(std::vector<double> values, const Rings& rings, int passes) {
  std::vector<double> next(values.size());
  for (int pass = 0; pass < passes; ++pass, values.swap(next)) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      double sum = values[i];
      for (const int other : rings[i]) sum += values[other];
      next[i] = sum / (rings[i].size() + 1);
    }
  }
  return values;
}

/// Turing's stripes, 1 on a gyrus and -1 in a sulcus: each place follows its near neighbours and
/// opposes its far ones. They line up along the sulci that are held.
std::vector<double> fold_pattern(const Rings& rings, const std::vector<double>& held, int seed) {
  Random random(seed);
  std::vector<double> pattern(rings.size());
  for (double& value : pattern) value = random.uniform(-1, 1);
  for (int round = 0; round < 7; ++round) {
    for (std::size_t i = 0; i < pattern.size(); ++i) pattern[i] -= (round == 0 ? 1 : 2) * held[i];
    const std::vector<double> near = blurred(pattern, rings, 4);
    const std::vector<double> far = blurred(near, rings, 8);
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      pattern[i] = std::clamp(8 * (near[i] - far[i]) + 0.08, -1.0, 1.0);
    }
  }
  return blurred(pattern, rings, 2);
}

Mesh folded(Mesh mesh, int seed) {
  const Rings rings = neighbours_of(mesh);
  std::vector<double> held(mesh.size());
  for (int i = 0; i < mesh.size(); ++i) held[i] = main_sulci(mesh.vertex(i));
  const std::vector<double> pattern = fold_pattern(rings, held, seed);
  for (int i = 0; i < mesh.size(); ++i) {
    const Vector3 ray = mesh.vertex(i) - hemisphere_centre();
    const double depth = 12 * std::pow((1 - pattern[i]) / 2, 3) + 7 * held[i];
    // Sinking along the rays cannot make the surface cross itself.
    const double kept = std::max(1 - depth / std::max(ray.norm(), 40.0), 0.5);
    mesh.vertices.col(i) = (hemisphere_centre() + kept * ray) / 1000;
  }
  return mesh;
}

Mesh both_hemispheres() {
  const Mesh smooth = shaped_sphere(32, smooth_hemisphere);
  Mesh left = folded(smooth, 1);
  for (int i = 0; i < left.size(); ++i) left.vertices(0, i) *= -1;
  for (Triangle& triangle : left.triangles) std::swap(triangle[1], triangle[2]);
  return joined(left, folded(smooth, 2));
}

}  // namespace

const Mesh& generated_cortex() {
  static const Mesh cortex = both_hemispheres();
  return cortex;
}

}  // namespace scalpfield::anatomy
