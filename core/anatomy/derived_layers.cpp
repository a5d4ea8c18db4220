#include "anatomy/derived_layers.hpp"

#include <algorithm>
#include <cmath>

#include "anatomy/generated_cortex.hpp"
#include "anatomy/generated_head.hpp"
#include "anatomy/landmarks.hpp"
#include "anatomy/star_shape.hpp"

namespace scalpfield::anatomy {
namespace {

/// How far a ray from deep inside goes before it is only `depth` under the surface.
double reach_at_depth(const SurfaceIndex& surface, const Ray& ray, double depth) {
  double distance = 0;
  for (int step = 0; step < 12; ++step) distance += surface.depth(ray.at(distance)) - depth;
  return std::max(distance, depth);
}

/// For each vertex of a unit sphere, how far the points reach in the directions around it.
std::vector<double> envelope_of(const Points& points, const Vector3& centre, const Mesh& sphere) {
  std::vector<double> reaches(sphere.size());
  const SurfaceIndex directions(sphere);
  for (Index i = 0; i < points.cols(); ++i) {
    const Vector3 offset = points.col(i) - centre;
    for (const int corner : sphere.triangles[directions.nearest(offset.normalized()).triangle]) {
      reaches[corner] = std::max(reaches[corner], offset.norm());
    }
  }
  return reaches;
}

}  // namespace

Mesh derive_inner_skull(const SurfaceIndex& scalp, const SurfaceIndex& cover, double depth,
                        const Mesh& cortex, int divisions) {
  const Sphere cranium = cranium_of(scalp);
  const double size = cranium.radius / generated_radius;
  Mesh mesh = unit_sphere(divisions);
  std::vector<double> least = envelope_of(cortex.vertices, cranium.centre, mesh);
  std::vector<double> reaches(mesh.size());
  for (int i = 0; i < mesh.size(); ++i) {
    const Ray ray{cranium.centre, mesh.vertex(i)};
    // Above, the cover shows where the skull is; below, only the generated floor can.
    const double slack = 1 + 0.25 * std::clamp(1 + 2 * ray.direction.z(), 0.0, 1.0);
    reaches[i] = soft_min(slack * size * generated_brain_reach(ray.direction),
                          reach_at_depth(cover, ray, size * depth), 0.004);
    least[i] = std::min(least[i] + 0.002, reach_at_depth(cover, ray, size * depth / 3));
  }
  const std::vector<std::vector<int>> rings = neighbours_of(mesh);
  for (int pass = 0; pass < 3; ++pass) {
    for (int i = 0; i < mesh.size(); ++i) {
      double sum = 0;
      for (const int other : rings[i]) sum += reaches[other];
      reaches[i] = std::max((reaches[i] + sum / rings[i].size()) / 2, least[i]);
    }
  }
  for (int i = 0; i < mesh.size(); ++i) {
    mesh.vertices.col(i) = cranium.centre + reaches[i] * mesh.vertex(i);
  }
  return mesh;
}

Mesh derive_outer_skull(const Mesh& inner_skull, const SurfaceIndex& scalp) {
  const Vector3 centre = centroid(inner_skull);
  const Points normals = vertex_normals(inner_skull);
  Mesh mesh = inner_skull;
  for (int i = 0; i < mesh.size(); ++i) {
    // Normals would meet in a hollow, but rays from the centre never do.
    const Vector3 ray = (mesh.vertex(i) - centre).normalized();
    const double thickness = std::min(scalp.depth(mesh.vertex(i)) / 2, 0.007);
    mesh.vertices.col(i) =
        mesh.vertex(i) + thickness / std::max(ray.dot(normals.col(i)), 0.7) * ray;
  }
  return mesh;
}

Mesh cortex_in_skull(const SurfaceIndex& inner_skull) {
  const Box to = bounds_of(inner_skull.mesh().vertices);
  const Box from = bounds_of(generated_layers(4)[0].vertices);
  const Vector3 stretch = (to.high - to.low).cwiseQuotient(from.high - from.low);
  const Vector3 centre = to.middle() - stretch.cwiseProduct(from.middle());
  Mesh cortex = generated_cortex();
  for (int i = 0; i < cortex.size(); ++i) {
    const Vector3 point = cortex.vertex(i);
    const Vector3 ray = stretch.cwiseProduct(point);
    const double fraction = point.norm() / generated_brain_reach(point.normalized());
    const double reach = fraction * inner_skull.first_hit(centre, ray).value_or(0);
    cortex.vertices.col(i) = centre + std::min(reach, 1.1) * ray;
  }
  return cortex;
}

Mesh cortex_in_sphere(double radius, bool half) {
  Mesh cortex = generated_cortex();
  for (int i = 0; i < cortex.size(); ++i) {
    Vector3 p = cortex.vertex(i).cwiseQuotient(generated_brain_axes());
    if (half) {
      const double z = (p.z() + 0.75) / 1.75;
      const double narrowing = std::sqrt((1 - z * z) / (1 - std::pow(std::max(p.z(), 0.0), 2)));
      p = {narrowing * p.x(), narrowing * p.y(), z};
    }
    cortex.vertices.col(i) = radius * p;
  }
  return cortex;
}

bool separate(const Mesh& inner, Mesh& outer, double gap) {
  const SurfaceIndex below(inner);
  for (int pass = 0; pass < 6; ++pass) {
    const SurfaceIndex above(outer);
    std::vector<double> pushes(outer.size());
    for (int i = 0; i < outer.size(); ++i) pushes[i] = gap + below.depth(outer.vertex(i));
    for (int i = 0; i < inner.size(); ++i) {
      const double push = gap - above.depth(inner.vertex(i));
      if (push <= 0) continue;
      for (const int corner : outer.triangles[above.nearest(inner.vertex(i)).triangle]) {
        pushes[corner] = std::max(pushes[corner], push);
      }
    }
    if (*std::max_element(pushes.begin(), pushes.end()) < gap / 10) return pass > 0;
    const Points normals = vertex_normals(outer);
    for (int i = 0; i < outer.size(); ++i) {
      const Vector3 normal = normals.col(i);
      outer.vertices.col(i) = outer.vertex(i) + std::max(pushes[i], 0.0) * normal;
    }
  }
  return true;
}

}  // namespace scalpfield::anatomy
