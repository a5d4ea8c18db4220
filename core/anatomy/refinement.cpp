#include "anatomy/refinement.hpp"

#include <algorithm>
#include <map>

namespace scalpfield::anatomy {
namespace {

constexpr double overshoot = 4.0 / 3;
/// With six neighbours, 0.1 cancels the leading error; a little more suits the shortest waves.
constexpr double sharpening = 0.18;

}  // namespace

Refinement::Refinement(const Mesh& coarse) : coarse_size_(coarse.size()) {
  const Points normals = vertex_normals(coarse);
  std::vector<Vector3> vertices;
  vertices.reserve(std::size_t{4} * coarse_size_);
  for (int i = 0; i < coarse_size_; ++i) vertices.push_back(coarse.vertex(i));
  std::map<std::pair<int, int>, int> midpoints;
  const auto midpoint = [&](int from, int to) {
    const auto [entry, added] =
        midpoints.emplace(std::minmax(from, to), static_cast<int>(vertices.size()));
    if (added) {
      const Vector3 chord = vertices[to] - vertices[from];
      const Vector3 first = normals.col(from);
      const Vector3 last = normals.col(to);
      const Vector3 rise = (chord.dot(last) * last - chord.dot(first) * first) / 8;
      const Vector3 middle = vertices[from] + chord / 2 + rise;
      vertices.push_back(middle);
      edges_.push_back({from, to, chord});
    }
    return entry->second;
  };
  for (const auto& [a, b, c] : coarse.triangles) {
    const Triangle m{midpoint(a, b), midpoint(b, c), midpoint(c, a)};
    fine_.triangles.insert(fine_.triangles.end(),
                           {{a, m[0], m[2]}, {b, m[1], m[0]}, {c, m[2], m[1]}, m});
  }
  fine_.vertices = points_from(vertices);
  add_gradients(coarse);
}

/// The mean gradient of the triangles at each vertex, by area.
void Refinement::add_gradients(const Mesh& coarse) {
  std::vector<double> areas(coarse_size_);
  std::map<std::pair<int, int>, std::size_t> terms;
  const auto add = [&](int vertex, int other, const Vector3& weight) {
    const auto [entry, added] = terms.emplace(std::pair(vertex, other), gradients_.size());
    if (added) gradients_.push_back({vertex, other, Vector3::Zero()});
    gradients_[entry->second].weight += weight;
  };
  for (const Triangle& t : coarse.triangles) {
    const Corners c = coarse.corners(t);
    const Vector3 area = area_vector(c);
    for (int k = 0; k < 3; ++k) {
      const Vector3 weight = cross(area.normalized(), c[(k + 2) % 3] - c[(k + 1) % 3]) / 2;
      add(t[(k + 1) % 3], t[k], weight);
      add(t[(k + 2) % 3], t[k], weight);
      areas[t[k]] += area.norm();
    }
  }
  for (GradientTerm& term : gradients_) term.weight /= areas[term.vertex];
}

Vector Refinement::gather(const Vector& fine_weights) const {
  Vector weights = fine_weights.head(coarse_size_);
  std::vector<Vector3> on_gradients(coarse_size_, Vector3::Zero());
  Index middle = coarse_size_;
  for (const auto& [from, to, chord] : edges_) {
    const double weight = fine_weights[middle++];
    weights[from] += weight / 2;
    weights[to] += weight / 2;
    on_gradients[from] += overshoot / 8 * weight * chord;
    on_gradients[to] -= overshoot / 8 * weight * chord;
  }
  // A gradient from a ring of neighbours is blurred, which their own gradients can undo.
  std::vector<Vector3> sharpened = on_gradients;
  for (const Edge& edge : edges_) {
    const Vector3 difference = sharpening * (on_gradients[edge.from] - on_gradients[edge.to]);
    sharpened[edge.from] += difference;
    sharpened[edge.to] -= difference;
  }
  for (const auto& [vertex, other, weight] : gradients_) {
    const double share = sharpened[vertex].dot(weight);
    weights[other] += share;
    weights[vertex] -= share;
  }
  return weights;
}

Vector Refinement::interpolation(const SurfacePoint& point) const {
  const Triangle* quarters = &fine_.triangles[std::size_t{4} * point.triangle];
  Vector weights = Vector::Zero(fine_.size());
  for (int k = 0; k < 3; ++k) {
    const int next = (k + 1) % 3;
    const double bulge = 4 * point.weights[k] * point.weights[next] / overshoot;
    weights[quarters[k][0]] += point.weights[k] - bulge / 2;
    weights[quarters[next][0]] -= bulge / 2;
    weights[quarters[3][k]] += bulge;
  }
  return gather(weights);
}

}  // namespace scalpfield::anatomy
