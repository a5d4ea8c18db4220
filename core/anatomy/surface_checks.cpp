#include "anatomy/surface_checks.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield::anatomy {
namespace {

[[noreturn]] void refuse_surface(const SurfaceName& name, const std::string& cause) {
  throw Error(ErrorCode::bad_geometry, message("The ", name.text, " ", cause), name.setting);
}

std::string place_of(const Vector3& point) {
  return message("(", std::lround(point.x() * 1e3), ", ", std::lround(point.y() * 1e3), ", ",
                 std::lround(point.z() * 1e3), ") mm");
}

struct Fault {
  int edges = 0;
  int vertex = 0;  ///< on one of them
};

/// On a closed surface each edge is run along once in each direction.
struct EdgeFaults {
  Fault open;
  Fault branching;
  Fault miswound;
};

EdgeFaults edge_faults(const Mesh& mesh) {
  std::vector<std::vector<int>> ends(mesh.size());
  for (const Triangle& t : mesh.triangles) {
    for (int k = 0; k < 3; ++k) ends[t[k]].push_back(t[(k + 1) % 3]);
  }
  for (std::vector<int>& list : ends) std::sort(list.begin(), list.end());
  const auto uses = [&](int from, int to) {
    const auto [first, last] = std::equal_range(ends[from].begin(), ends[from].end(), to);
    return last - first;
  };
  EdgeFaults faults;
  for (int from = 0; from < mesh.size(); ++from) {
    for (const int to : ends[from]) {
      const auto forth = uses(from, to);
      const auto back = uses(to, from);
      if (forth == 1 && back == 1) continue;
      Fault& fault = forth + back == 1  ? faults.open
                     : forth + back > 2 ? faults.branching
                                        : faults.miswound;
      fault = {fault.edges + 1, from};
    }
  }
  return faults;
}

/// The connected piece with the most triangles.
Mesh largest_piece(Mesh mesh) {
  std::vector<int> parents(mesh.size());
  std::iota(parents.begin(), parents.end(), 0);
  const auto root = [&](int vertex) {
    while (parents[vertex] != vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  };
  for (const Triangle& t : mesh.triangles) {
    const int first = root(t[0]);
    parents[root(t[1])] = first;
    parents[root(t[2])] = first;
  }
  std::vector<int> counts(mesh.size());
  for (const Triangle& t : mesh.triangles) ++counts[root(t[0])];
  const auto largest = std::max_element(counts.begin(), counts.end()) - counts.begin();
  std::erase_if(mesh.triangles, [&](const Triangle& t) { return root(t[0]) != largest; });
  return compacted(mesh);
}

void check_triangles(const Mesh& mesh, const SurfaceName& name) {
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    const auto [a, b, c] = mesh.triangles[i];
    if (std::min({a, b, c}) >= 0 && std::max({a, b, c}) < mesh.size() && a != b && b != c &&
        c != a) {
      continue;
    }
    refuse_surface(name,
                   message("has the corners ", a, ", ", b, " and ", c, " in triangle ", i,
                           ". Give three different vertices from 0 to ", mesh.size() - 1, "."));
  }
  const Box box = bounds_of(mesh.vertices);
  const double size = (box.high - box.low).maxCoeff();
  if (size >= 0.04 && size < 0.8) return;
  refuse_surface(name, message("is ", size * 1e3, " mm across, which is no head's size. Scale it ",
                               "to millimetres."));
}

void check_winding(const Mesh& mesh, const EdgeFaults& faults, const SurfaceName& name) {
  if (faults.miswound.edges > 0) {
    refuse_surface(name, message("has inverted triangles, such as near ",
                                 place_of(mesh.vertex(faults.miswound.vertex)),
                                 ". Make all its normals point outwards in a mesh editor."));
  }
  if (faults.open.edges == 0 && enclosed_volume(mesh) <= 0) {
    refuse_surface(name,
                   "is inverted: its normals point inwards, as they do after mirroring. Check left "
                   "and right, then flip the normals in a mesh editor.");
  }
}

}  // namespace

void check_surface(const Mesh& mesh, const SurfaceName& name) {
  check_triangles(mesh, name);
  check_winding(mesh, edge_faults(mesh), name);
}

Mesh checked_closed(const Mesh& mesh, const SurfaceName& name, std::vector<std::string>& warnings) {
  check_triangles(mesh, name);
  Mesh piece = largest_piece(mesh);
  const std::size_t dropped = mesh.triangles.size() - piece.triangles.size();
  if (dropped * 10 > mesh.triangles.size()) {
    refuse_surface(name, message("is open or in pieces: the largest has ", piece.triangles.size(),
                                 " of its ", mesh.triangles.size(), " triangles. Give one closed ",
                                 "surface, whose triangles share their vertices."));
  }
  const EdgeFaults faults = edge_faults(piece);
  if (faults.open.edges > 0) {
    refuse_surface(name, message("is open: ", faults.open.edges, " edges border a hole, such as ",
                                 "near ", place_of(piece.vertex(faults.open.vertex)),
                                 ". Close it in a mesh editor, at the neck too."));
  }
  if (faults.branching.edges > 0) {
    refuse_surface(name, message("has more than two triangles on an edge near ",
                                 place_of(piece.vertex(faults.branching.vertex)),
                                 ". Remove doubled faces and inner walls in a mesh editor."));
  }
  check_winding(piece, faults, name);
  if (piece.size() < 40) {
    refuse_surface(name,
                   message("has only ", piece.size(), " vertices. Give one with 642 or more."));
  }
  if (dropped > 0) {
    warnings.push_back(message("Loose pieces of the ", name.text, ", with ", dropped,
                               " triangles in all, were left out."));
  }
  return piece;
}

double CrossingSearch::advance(const Mesh& first, const SurfaceIndex& second,
                               std::vector<std::string>& warnings) {
  const std::size_t count = first.triangles.size();
  for (const std::size_t end = std::min(count, next_ + 4000); next_ < end; ++next_) {
    const Corners corners = first.corners(first.triangles[next_]);
    const double area = area_vector(corners).norm();
    area_ += area;
    const std::optional<Vector3> place = second.pierced_by(corners);
    if (!place) continue;
    if (&first != &second.mesh()) {
      refuse_surface(first_,
                     message("crosses the ", second_.text, " near ", place_of(*place),
                             ". Give surfaces of one head in one frame, each inside the next."));
    }
    folded_area_ += area;
    fold_ = *place;
  }
  if (next_ < count) return static_cast<double>(next_) / count;
  if (folded_area_ > 0.004 * area_) {
    refuse_surface(
        first_, message("crosses itself near ", place_of(fold_), ". Smooth or remesh it there."));
  }
  if (folded_area_ > 0) {
    warnings.push_back(message("The ", first_.text, " has small folds that cross, such as near ",
                               place_of(fold_), ". They cover under 0.4% of it, so it is used."));
  }
  return 1;
}

void check_nested(const Mesh& inner, const SurfaceName& inner_name, const SurfaceIndex& outer,
                  const SurfaceName& outer_name) {
  const int stride = inner.size() / 3000 + 1;
  for (int i = 0; i < inner.size(); i += stride) {
    const double depth = outer.depth(inner.vertex(i));
    if (depth > 1e-6) continue;
    refuse_surface(
        inner_name,
        message(depth < -1e-6 ? "is outside the " : "touches the ", outer_name.text, " near ",
                place_of(inner.vertex(i)),
                ". Check that the files are not swapped, doubled or in different frames."));
  }
}

void check_cortex(const Mesh& cortex, const SurfaceIndex& cover, const SurfaceName& cover_name,
                  std::vector<std::string>& warnings) {
  int outside = 0;
  double least = 0;
  Vector3 farthest = Vector3::Zero();
  for (int i = 0; i < cortex.size(); ++i) {
    const double depth = cover.depth(cortex.vertex(i));
    outside += depth < 0 ? 1 : 0;
    if (depth >= least) continue;
    least = depth;
    farthest = cortex.vertex(i);
  }
  if (outside == 0) return;
  const std::string crossing =
      message("crosses the ", cover_name.text, ": ", outside, " of its ", cortex.size(),
              " vertices are outside, by up to ", std::ceil(-least * 1e4) / 10, " mm near ",
              place_of(farthest), ". ");
  if (least < -0.005 || outside * 50 > cortex.size()) {
    refuse_surface({"cortex", "cortex"},
                   crossing + "Give surfaces of one head in one frame, and no inflated cortex.");
  }
  warnings.push_back("The cortex " + crossing + "Sources there are moved inside.");
}

}  // namespace scalpfield::anatomy
