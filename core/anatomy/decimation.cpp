#include "anatomy/decimation.hpp"

#include <algorithm>
#include <cmath>

namespace scalpfield::anatomy {
namespace {

bool has_corner(const Triangle& t, int vertex) {
  return t[0] == vertex || t[1] == vertex || t[2] == vertex;
}

int corner_after(const Triangle& t, int vertex) {
  return t[0] == vertex ? t[1] : t[1] == vertex ? t[2] : t[0];
}

double cosine_between(const Vector3& a, const Vector3& b) {
  return a.dot(b) / (a.norm() * b.norm() + 1e-300);
}

}  // namespace

Decimation::Decimation(const Mesh& mesh, int vertices, Sizing sizing)
    : sizing_(std::move(sizing)),
      triangles_(mesh.triangles),
      around_(mesh.size()),
      left_(mesh.size()),
      left_before_sweep_(left_),
      wanted_(vertices) {
  for (int i = 0; i < mesh.size(); ++i) {
    positions_.push_back(mesh.vertex(i));
    sizes_.push_back(sizing_(positions_.back()));
    around_[i].reserve(6);
  }
  for (int t = 0; t < std::ssize(triangles_); ++t) {
    for (const int corner : triangles_[t]) around_[corner].push_back(t);
  }
}

std::vector<int> Decimation::ring_of(int vertex) const {
  std::vector<int> ring;
  ring.reserve(around_[vertex].size());
  for (const int t : around_[vertex]) ring.push_back(corner_after(triangles_[t], vertex));
  return ring;
}

std::vector<int> Decimation::triangles_on(int from, int to) const {
  std::vector<int> shared;
  for (const int t : around_[from]) {
    if (has_corner(triangles_[t], to)) shared.push_back(t);
  }
  return shared;
}

Corners Decimation::corners_of(const Triangle& triangle) const {
  return {positions_[triangle[0]], positions_[triangle[1]], positions_[triangle[2]]};
}

float Decimation::length_of(int from, int to) const {
  return static_cast<float>((positions_[from] - positions_[to]).norm() /
                            (sizes_[from] + sizes_[to]));
}

bool Decimation::may_move(int vertex, const Vector3& position, int other) const {
  Vector3 before = Vector3::Zero();
  for (const int t : around_[vertex]) before += area_vector(corners_of(triangles_[t]));
  for (const int t : around_[vertex]) {
    const Triangle& triangle = triangles_[t];
    const int next = corner_after(triangle, vertex);
    const int last = corner_after(triangle, next);
    const auto follows = [&](int u) { return corner_after(triangles_[u], vertex) == last; };
    if (std::none_of(around_[vertex].begin(), around_[vertex].end(), follows))
      return false;  // a rim
    if (has_corner(triangle, other)) continue;
    const Vector3 after = area_vector({position, positions_[next], positions_[last]});
    // A sliver's own normal means little, so the vertex's may vouch for it.
    if (cosine_between(after, area_vector(corners_of(triangle))) < 0.5 &&
        cosine_between(after, before) < 0.5) {
      return false;
    }
  }
  return true;
}

void Decimation::offer_edges(int vertex, int lowest) {
  for (const int t : around_[vertex]) {
    const int other = corner_after(triangles_[t], vertex);
    if (other >= lowest) queue_.push({length_of(vertex, other), vertex, other});
  }
}

void Decimation::collapse(int from, int to) {
  const std::vector<int> shared = triangles_on(from, to);
  if (shared.size() != 2 || around_[from].size() + around_[to].size() < 7) return;
  // A third neighbour in common would pinch the surface.
  const std::vector<int> ring = ring_of(from);
  std::ptrdiff_t common = 0;
  for (const int other : ring_of(to)) common += std::count(ring.begin(), ring.end(), other);
  const Vector3 middle = (positions_[from] + positions_[to]) / 2;
  if (common != 2 || !may_move(from, middle, to) || !may_move(to, middle, from)) return;
  for (const int t : shared) {
    for (const int corner : triangles_[t]) std::erase(around_[corner], t);
    triangles_[t][0] = -1;
  }
  for (const int t : around_[from]) {
    std::replace(triangles_[t].begin(), triangles_[t].end(), from, to);
    around_[to].push_back(t);
  }
  around_[from] = {};
  positions_[to] = middle;
  sizes_[to] = sizing_(middle);
  --left_;
  offer_edges(to, 0);
}

double Decimation::advance() {
  const int all = static_cast<int>(positions_.size());
  for (int work = 0; work < 20'000 && left_ > wanted_; ++work) {
    if (offered_ < all) {
      offer_edges(offered_, offered_);
      ++offered_;
    } else if (!queue_.empty()) {
      const Candidate edge = queue_.top();
      queue_.pop();
      if (edge.length == length_of(edge.from, edge.to)) collapse(edge.from, edge.to);
    } else {
      // Edges that were refused may have been freed since.
      if (left_ == left_before_sweep_) return 1;
      left_before_sweep_ = left_;
      offered_ = 0;
    }
  }
  return left_ <= wanted_ ? 1 : static_cast<double>(all - left_) / (all - wanted_);
}

/// Delaunay's rule: the two angles that face an edge should sum to less than 180°.
void Decimation::flip_if_better(int from, int to) {
  std::vector<int> pair = triangles_on(from, to);
  if (pair.size() != 2 || around_[from].size() < 5 || around_[to].size() < 5) return;
  if (corner_after(triangles_[pair[0]], from) != to) std::swap(pair[0], pair[1]);
  const int left = corner_after(triangles_[pair[0]], to);
  const int right = corner_after(triangles_[pair[1]], from);
  const auto facing = [&](int at) {
    return cosine_between(positions_[from] - positions_[at], positions_[to] - positions_[at]);
  };
  if (facing(left) + facing(right) > -1e-6 || !triangles_on(left, right).empty()) return;
  const Triangle first{from, right, left};
  const Triangle second{to, left, right};
  if (cosine_between(area_vector(corners_of(first)), area_vector(corners_of(second))) < 0) return;
  triangles_[pair[0]] = first;
  triangles_[pair[1]] = second;
  std::erase(around_[to], pair[0]);
  std::erase(around_[from], pair[1]);
  around_[right].push_back(pair[0]);
  around_[left].push_back(pair[1]);
}

void Decimation::relax(const SurfaceIndex& original) {
  for (int vertex = 0; vertex < std::ssize(positions_); ++vertex) {
    if (around_[vertex].empty()) continue;
    for (const int other : ring_of(vertex)) flip_if_better(vertex, other);
    Vector3 sum = Vector3::Zero();
    Vector3 normal = Vector3::Zero();
    double total = 1e-300;
    for (const int t : around_[vertex]) {
      const Corners c = corners_of(triangles_[t]);
      const Vector3 centre = (c[0] + c[1] + c[2]) / 3;
      const double weight = area_vector(c).norm() / std::pow(sizing_(centre), 2);
      sum += weight * centre;
      total += weight;
      normal += area_vector(c);
    }
    normal.normalize();
    const Vector3 shift = sum / total - positions_[vertex];
    const Vector3 slid = positions_[vertex] + shift - shift.dot(normal) * normal;
    const Vector3 landed = original.nearest(slid).position;
    if (may_move(vertex, landed, -1)) positions_[vertex] = landed;
  }
}

Mesh Decimation::result() const {
  Mesh mesh{points_from(positions_), triangles_};
  std::erase_if(mesh.triangles, [](const Triangle& triangle) { return triangle[0] < 0; });
  return compacted(mesh);
}

}  // namespace scalpfield::anatomy
