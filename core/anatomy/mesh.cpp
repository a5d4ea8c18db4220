#include "anatomy/mesh.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

namespace scalpfield::anatomy {
namespace {

/// A pole at each end of z, and two rings of five between them.
Mesh icosahedron() {
  std::vector<Vector3> vertices{{0, 0, 1}, {0, 0, -1}};
  std::vector<Triangle> triangles;
  for (int i = 0; i < 10; ++i) {
    const double angle = (i + 2.5) * std::numbers::pi / 5;
    const bool upper = i % 2 == 0;
    vertices.push_back(Vector3(std::cos(angle), std::sin(angle), upper ? 0.5 : -0.5).normalized());
    const int here = 2 + i;
    const int next = 2 + (i + 1) % 10;
    const int after = 2 + (i + 2) % 10;
    triangles.push_back(upper ? Triangle{here, next, after} : Triangle{here, after, next});
    triangles.push_back(upper ? Triangle{0, here, after} : Triangle{1, after, here});
  }
  return {points_from(vertices), triangles};
}

}  // namespace

Points points_from(const std::vector<Vector3>& list) {
  Points points(3, list.size());
  for (Index i = 0; i < points.cols(); ++i) points.col(i) = list[i];
  return points;
}

Box bounds_of(const Points& points) {
  Box box;
  for (Index i = 0; i < points.cols(); ++i) box.include(points.col(i));
  return box;
}

Points vertex_normals(const Mesh& mesh) {
  std::vector<Vector3> sums(mesh.size(), Vector3::Zero());
  for (const Triangle& triangle : mesh.triangles) {
    const Vector3 area = area_vector(mesh.corners(triangle));
    for (const int corner : triangle) sums[corner] += area;
  }
  for (Vector3& sum : sums) sum = sum.norm() > 0 ? sum.normalized() : Vector3(0, 0, 1);
  return points_from(sums);
}

double enclosed_volume(const Mesh& mesh) {
  double volume = 0;
  for (const Triangle& triangle : mesh.triangles) {
    const Corners c = mesh.corners(triangle);
    volume += c[0].dot(area_vector(c)) / 3;
  }
  return volume;
}

Vector3 centroid(const Mesh& mesh) {
  Vector3 moment = Vector3::Zero();
  for (const Triangle& triangle : mesh.triangles) {
    const Corners c = mesh.corners(triangle);
    moment += c[0].dot(area_vector(c)) / 12 * (c[0] + c[1] + c[2]);
  }
  return moment / enclosed_volume(mesh);
}

std::vector<std::vector<int>> neighbours_of(const Mesh& mesh) {
  std::vector<std::vector<int>> lists(mesh.size());
  for (const Triangle& triangle : mesh.triangles) {
    for (int k = 0; k < 3; ++k) {
      lists[triangle[k]].push_back(triangle[(k + 1) % 3]);
      lists[triangle[k]].push_back(triangle[(k + 2) % 3]);
    }
  }
  for (std::vector<int>& list : lists) {
    std::sort(list.begin(), list.end());
    list.erase(std::unique(list.begin(), list.end()), list.end());
  }
  return lists;
}

Mesh unit_sphere(int divisions) {
  const Mesh coarse = icosahedron();
  std::vector<Vector3> vertices;
  std::vector<Triangle> triangles;
  // A vertex is known by its weights on the icosahedron's, which both faces of an edge agree on.
  std::map<std::array<int, 12>, int> numbers;
  for (const Triangle& face : coarse.triangles) {
    const auto at = [&](int i, int j) {
      std::array<int, 12> weights{};
      weights[face[0]] = divisions - i - j;
      weights[face[1]] = i;
      weights[face[2]] = j;
      const auto [entry, added] = numbers.emplace(weights, static_cast<int>(vertices.size()));
      if (added) {
        // Sines of the arcs, and not the weights themselves, space the vertices evenly.
        Vector3 sum = Vector3::Zero();
        for (const int corner : face) {
          sum += std::sin(std::atan(2.0) * weights[corner] / divisions) * coarse.vertex(corner);
        }
        vertices.push_back(sum.normalized());
      }
      return entry->second;
    };
    for (int i = 0; i < divisions; ++i) {
      for (int j = 0; i + j < divisions; ++j) {
        triangles.push_back({at(i, j), at(i + 1, j), at(i, j + 1)});
        if (i + j + 1 < divisions)
          triangles.push_back({at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
      }
    }
  }
  return {points_from(vertices), triangles};
}

Mesh joined(const Mesh& first, const Mesh& second) {
  Mesh mesh{Points(3, first.size() + second.size()), first.triangles};
  std::copy_n(first.vertices.data(), first.vertices.size(), mesh.vertices.data());
  std::copy_n(second.vertices.data(), second.vertices.size(),
              mesh.vertices.data() + first.vertices.size());
  for (Triangle triangle : second.triangles) {
    for (int& corner : triangle) corner += first.size();
    mesh.triangles.push_back(triangle);
  }
  return mesh;
}

Mesh compacted(const Mesh& mesh) {
  std::vector<int> numbers(mesh.size(), -1);
  for (const Triangle& triangle : mesh.triangles) {
    for (const int corner : triangle) numbers[corner] = 0;
  }
  std::vector<Vector3> vertices;
  for (int i = 0; i < mesh.size(); ++i) {
    if (numbers[i] < 0) continue;
    numbers[i] = static_cast<int>(vertices.size());
    vertices.push_back(mesh.vertex(i));
  }
  Mesh result{points_from(vertices), mesh.triangles};
  for (Triangle& triangle : result.triangles) {
    for (int& corner : triangle) corner = numbers[corner];
  }
  return result;
}

}  // namespace scalpfield::anatomy
