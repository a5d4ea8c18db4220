#include "operators/mesh_surface.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/linear_algebra.hpp"
#include "base/message.hpp"

namespace scalpfield::operators {
namespace {

constexpr double on_scalp = 0.006;   // metres: the mean gap of electrodes that sit on the mesh
constexpr double off_scalp = 0.015;  // and of electrodes that cannot be on it

[[noreturn]] void refuse_mesh(const std::string& cause) {
  throw Error(ErrorCode::bad_geometry,
              message("The scalp mesh ", cause, ". Give the scalp in millimetres, with x to the ",
                      "right ear, y to the nose and z up."),
              "scalp");
}

Points mesh_vertices(const TriangleMesh& mesh) {
  Points vertices(3, static_cast<Index>(mesh.vertices.size()));
  for (Index i = 0; i < vertices.cols(); ++i) vertices.col(i) = Vector3(mesh.vertices[i].data());
  if (mesh.triangles.empty() || !vertices.allFinite()) refuse_mesh("has no usable triangles");
  for (const auto& triangle : mesh.triangles) {
    for (const int corner : triangle) {
      if (corner >= 0 && corner < vertices.cols()) continue;
      refuse_mesh(message("has a triangle with vertex ", corner, " of only ", vertices.cols()));
    }
  }
  return vertices;
}

/// How far each ray from `origin` goes before it meets the mesh; infinite if it never does.
Vector cast_rays(const TriangleMesh& mesh, const Points& vertices, const Vector3& origin,
                 const Points& rays) {
  Vector distances = Vector::Constant(rays.cols(), INFINITY);
  for (const auto& triangle : mesh.triangles) {
    const Vector3 a = vertices.col(triangle[0]) - origin;
    const Vector3 b = vertices.col(triangle[1]) - origin;
    const Vector3 c = vertices.col(triangle[2]) - origin;
    const double volume = a.dot(b.cross(c));
    if (volume == 0) continue;
    // A ray is u a + v b + w c, and meets the triangle if none of the three is negative.
    const Vector3 to_u = b.cross(c) / volume;
    const Vector3 to_v = c.cross(a) / volume;
    const Vector3 to_w = a.cross(b) / volume;
    constexpr double seam = -1e-9;
    for (Index i = 0; i < rays.cols(); ++i) {
      const double u = to_u.dot(rays.col(i));
      if (u < seam) continue;
      const double v = to_v.dot(rays.col(i));
      const double w = to_w.dot(rays.col(i));
      if (v >= seam && w >= seam) distances(i) = std::min(distances(i), 1 / (u + v + w));
    }
  }
  return distances;
}

std::vector<Index> rays_that_hit(const Vector& distances) {
  std::vector<Index> hits;
  for (Index i = 0; i < distances.size(); ++i) {
    if (std::isfinite(distances(i))) hits.push_back(i);
  }
  return hits;
}

struct MeshCentre {
  Vector3 origin;
  double scale = 1;  ///< the mesh's size over the cap's
  double gap = INFINITY;
};

/// Gauss-Newton on the point of the mesh from which it looks most as the cap does from its centre.
MeshCentre find_centre(const TriangleMesh& mesh, const Points& vertices, const Points& rays,
                       const Vector& reach, MeshCentre centre, int steps) {
  for (int step = 0;; ++step) {
    const Vector distances = cast_rays(mesh, vertices, centre.origin, rays);
    const std::vector<Index> hits = rays_that_hit(distances);
    if (hits.size() < 0.8 * rays.cols()) return {centre.origin};
    const Matrix gaps = pick_rows(distances - centre.scale * reach, hits);
    centre.gap = gaps.cwiseAbs().mean();
    if (step == steps) return centre;
    Matrix design(rays.cols(), 4);
    design << rays.transpose(), reach;
    const Vector change = least_squares(pick_rows(design, hits), gaps);
    centre.origin += change.head<3>();
    centre.scale += change(3);
  }
}

Vector3 align_mesh(const TriangleMesh& mesh, const Points& vertices, const PlacedCap& cap,
                   std::vector<std::string>& warnings) {
  const Points rays = directions_of(cap.in_radii(cap.positions));
  const Vector reach = (cap.positions.colwise() - cap.centre).colwise().norm().transpose();
  if (find_centre(mesh, vertices, rays, reach, {cap.centre}, 0).gap < on_scalp) return cap.centre;

  const Vector3 high = vertices.rowwise().maxCoeff();
  const Vector3 low = vertices.rowwise().minCoeff();
  Vector3 guess = (high + low) / 2;
  guess.z() = high.z() - cap.radius;
  const MeshCentre centre = find_centre(mesh, vertices, rays, reach, {guess}, 8);
  if (!(centre.gap < off_scalp && centre.scale > 0.6 && centre.scale < 1.6)) {
    refuse_mesh(message("is ", (high - low).x() * 1000, " mm wide and does not fit under the ",
                        "electrodes, whose sphere is ", cap.radius * 2000, " mm wide"));
  }
  warnings.push_back(message("The electrodes were not on the scalp mesh, so it was shifted by ",
                             std::round((centre.origin - cap.centre).norm() * 1000),
                             " mm, but not turned. Its size is ", std::round(centre.scale * 100),
                             "% of the cap's, and its shape differs by ",
                             std::round(centre.gap * 1e4) / 10, " mm on average."));
  return centre.origin;
}

/// Even directions within 25° of an electrode: the face and neck would only bend the fit.
Points covered_directions(const PlacedCap& cap) {
  const Points electrodes = directions_of(cap.in_radii(cap.positions));
  const Points all = spiral_directions(600);
  std::vector<Index> covered;
  for (Index i = 0; i < all.cols(); ++i) {
    const Vector3 direction = all.col(i);
    if ((electrodes.transpose() * direction).maxCoeff() > 0.906) covered.push_back(i);
  }
  return pick_columns(all, covered);
}

}  // namespace

Surface fit_mesh_surface(const TriangleMesh& mesh, const PlacedCap& cap,
                         std::vector<std::string>& warnings) {
  const Points vertices = mesh_vertices(mesh);
  const Vector3 origin = align_mesh(mesh, vertices, cap, warnings);
  const Points rays = covered_directions(cap);
  const Vector distances = cast_rays(mesh, vertices, origin, rays);
  const std::vector<Index> hits = rays_that_hit(distances);
  if (hits.size() < 12) refuse_mesh("has too little surface under the electrodes");
  const Points samples = pick_columns(rays * (distances / cap.radius).asDiagonal(), hits);
  // About 3 cm of scalp for each degree of freedom: finer detail is facets and ears.
  return fit_smooth_surface(samples, hits.size() / 5.0);
}

}  // namespace scalpfield::operators
