#include "anatomy/surface_index.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace scalpfield::anatomy {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();

Vector3 blend(const Corners& c, const Vector3& weights) {
  return weights[0] * c[0] + weights[1] * c[1] + weights[2] * c[2];
}

/// The corners' weights at the triangle's nearest point.
Vector3 nearest_weights(const Corners& c, const Vector3& point) {
  const Vector3 normal = cross(c[1] - c[0], c[2] - c[0]);
  Vector3 areas;
  for (int k = 0; k < 3; ++k) {
    areas[k] = normal.dot(cross(c[(k + 1) % 3] - point, c[(k + 2) % 3] - point));
  }
  if (areas[0] > 0 && areas[1] > 0 && areas[2] > 0) return areas / areas.sum();
  Vector3 best(1, 0, 0);
  double least = never;
  for (int k = 0; k < 3; ++k) {
    const Vector3 edge = c[(k + 1) % 3] - c[k];
    const Vector3 offset = point - c[k];
    const double along = std::clamp(offset.dot(edge) / (edge.dot(edge) + 1e-300), 0.0, 1.0);
    const Vector3 gap = offset - along * edge;
    if (gap.dot(gap) >= least) continue;
    least = gap.dot(gap);
    best[k] = 1 - along;
    best[(k + 1) % 3] = along;
    best[(k + 2) % 3] = 0;
  }
  return best;
}

/// Where the line meets the triangle, in lengths of `direction`. `slack` widens the triangle.
double line_meets(const Corners& c, const Vector3& origin, const Vector3& direction, double slack) {
  const Vector3 first = c[1] - c[0];
  const Vector3 second = c[2] - c[0];
  const Vector3 normal = cross(first, second);
  const double facing = normal.dot(direction);
  if (facing * facing <= 1e-12 * normal.dot(normal) * direction.dot(direction)) return never;
  const Vector3 offset = c[0] - origin;
  const Vector3 turn = cross(offset, direction);
  const double u = second.dot(turn) / facing;
  const double v = -first.dot(turn) / facing;
  if (u < -slack || v < -slack || u + v > 1 + slack) return never;
  return normal.dot(offset) / facing;
}

double ray_enters(const Box& box, const Vector3& origin, const Vector3& direction) {
  double enter = 0;
  double leave = never;
  for (int axis = 0; axis < 3; ++axis) {
    const double speed = direction[axis] == 0 ? 1e-30 : direction[axis];
    const double a = (box.low[axis] - 1e-9 - origin[axis]) / speed;
    const double b = (box.high[axis] + 1e-9 - origin[axis]) / speed;
    enter = std::max(enter, std::min(a, b));
    leave = std::min(leave, std::max(a, b));
  }
  return enter <= leave ? enter : never;
}

}  // namespace

SurfaceIndex::SurfaceIndex(Mesh mesh)
    : mesh_(std::move(mesh)), normals_(vertex_normals(mesh_)), order_(mesh_.triangles.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  std::vector<Vector3> centres;
  centres.reserve(order_.size());
  for (const Triangle& triangle : mesh_.triangles) {
    centres.push_back(blend(mesh_.corners(triangle), Vector3::Constant(1.0 / 3)));
  }
  build(0, static_cast<int>(order_.size()), centres);
}

int SurfaceIndex::build(int begin, int end, const std::vector<Vector3>& centres) {
  const int self = static_cast<int>(nodes_.size());
  nodes_.push_back({{}, begin, end});
  Box box;
  if (end - begin <= 4) {
    for (int i = begin; i < end; ++i) {
      for (const int corner : mesh_.triangles[order_[i]]) box.include(mesh_.vertex(corner));
    }
  } else {
    for (int i = begin; i < end; ++i) box.include(centres[order_[i]]);
    const Vector3 size = box.high - box.low;
    const auto axis = std::max_element(size.data(), size.data() + 3) - size.data();
    const int middle = (begin + end) / 2;
    std::nth_element(order_.begin() + begin, order_.begin() + middle, order_.begin() + end,
                     [&](int a, int b) { return centres[a][axis] < centres[b][axis]; });
    const int first = build(begin, middle, centres);
    const int second = build(middle, end, centres);
    nodes_[self].second = second;
    box = nodes_[first].box;
    box.include(nodes_[second].box.low);
    box.include(nodes_[second].box.high);
  }
  nodes_[self].box = std::move(box);
  return self;
}

template <class Cost, class Visit>
void SurfaceIndex::search(const Cost& cost, const double& bound, const Visit& visit) const {
  std::array<std::pair<double, int>, 64> stack{};
  for (int waiting = 1; waiting > 0;) {
    const auto [least, at] = stack[--waiting];
    if (least >= bound) continue;
    const Node& node = nodes_[at];
    if (node.second == 0) {
      for (int i = node.begin; i < node.end; ++i) {
        visit(order_[i], mesh_.corners(mesh_.triangles[order_[i]]));
      }
      continue;
    }
    const std::pair first(cost(nodes_[at + 1].box), at + 1);
    const std::pair second(cost(nodes_[node.second].box), node.second);
    stack[waiting++] = first.first < second.first ? second : first;
    stack[waiting++] = first.first < second.first ? first : second;
  }
}

SurfacePoint SurfaceIndex::nearest(const Vector3& point) const {
  SurfacePoint best{mesh_.vertex(mesh_.triangles[0][0]), 0, {1, 0, 0}};
  double least = never;
  const auto squared_distance = [&](const Box& box) {
    double sum = 0;
    for (int axis = 0; axis < 3; ++axis) {
      const double gap = std::max({box.low[axis] - point[axis], point[axis] - box.high[axis], 0.0});
      sum += gap * gap;
    }
    return sum;
  };
  search(squared_distance, least, [&](int triangle, const Corners& corners) {
    const Vector3 weights = nearest_weights(corners, point);
    const Vector3 position = blend(corners, weights);
    const double squared = (position - point).squaredNorm();
    if (squared >= least) return;
    least = squared;
    best = {position, triangle, weights};
  });
  return best;
}

Vector3 SurfaceIndex::normal_at(const SurfacePoint& point) const {
  const Triangle& t = mesh_.triangles[point.triangle];
  return blend({normals_.col(t[0]), normals_.col(t[1]), normals_.col(t[2])}, point.weights)
      .normalized();
}

// The nearest normal would be quicker, but a fold in the surface turns it the wrong way. So a ray
// counts the times that it leaves and enters. It is skew, to miss the edges of regular meshes.
double SurfaceIndex::depth(const Vector3& point) const {
  const Vector3 direction(0.1370331, 0.2917453, 0.9466211);
  int leavings = 0;
  search([&](const Box& box) { return ray_enters(box, point, direction); }, never,
         [&](int /*triangle*/, const Corners& corners) {
           const double t = line_meets(corners, point, direction, 0);
           if (t > 0 && t < never) leavings += area_vector(corners).dot(direction) > 0 ? 1 : -1;
         });
  return (leavings > 0 ? 1 : -1) * (nearest(point).position - point).norm();
}

std::optional<double> SurfaceIndex::first_hit(const Vector3& origin,
                                              const Vector3& direction) const {
  double least = never;
  search([&](const Box& box) { return ray_enters(box, origin, direction); }, least,
         [&](int /*triangle*/, const Corners& corners) {
           const double t = line_meets(corners, origin, direction, 1e-9);
           if (t > 0) least = std::min(least, t);
         });
  return least < never ? std::optional(least) : std::nullopt;
}

std::optional<Vector3> SurfaceIndex::pierced_by(const Corners& triangle) const {
  Box around;
  for (const Vector3& corner : triangle) around.include(corner);
  const auto apart = [&](const Box& box) {
    for (int axis = 0; axis < 3; ++axis) {
      if (box.low[axis] > around.high[axis] || box.high[axis] < around.low[axis]) return never;
    }
    return 0.0;
  };
  std::optional<Vector3> found;
  search(apart, never, [&](int /*triangle*/, const Corners& other) {
    for (const Vector3& corner : triangle) {
      if (corner == other[0] || corner == other[1] || corner == other[2]) return;
    }
    for (int k = 0; k < 3; ++k) {
      const Vector3 edge = triangle[(k + 1) % 3] - triangle[k];
      const double t = line_meets(other, triangle[k], edge, -1e-6);
      if (t > 1e-6 && t < 1 - 1e-6) found = triangle[k] + t * edge;
    }
  });
  return found;
}

}  // namespace scalpfield::anatomy
