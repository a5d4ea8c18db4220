#include "io/meshes/stl.hpp"

#include "io/meshes/mesh_parts.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

constexpr std::size_t stl_header_bytes = 80;

double take_stl_count(MeshCursor& cursor) {
  cursor.bytes(stl_header_bytes);
  return cursor.stored_number({NumberType::uint32});
}

/// Makes a face of the vertices from `first` on.
void close_facet(std::string_view name, std::size_t first, TriangleMesh& mesh) {
  std::vector<double> corners;
  for (std::size_t i = first; i < mesh.vertices.size(); ++i) corners.push_back(i);
  add_polygon(name, corners, mesh);
}

}  // namespace

bool is_binary_stl(std::string_view bytes) {
  if (bytes.size() < stl_header_bytes + 4) return false;
  MeshCursor cursor("", bytes);
  const double triangles = take_stl_count(cursor);
  const double spare = cursor.rest().size() - 50 * triangles;
  return triangles > 0 && spare >= 0 && spare < 50;
}

TriangleMesh read_binary_stl(std::string_view name, std::string_view bytes) {
  MeshCursor cursor(name, bytes);
  const double triangles = take_stl_count(cursor);
  check_mesh_counts(name, 0, triangles);
  TriangleMesh mesh;
  for (int i = 0; i < triangles; ++i) {
    cursor.bytes(12);
    for (int corner = 0; corner < 3; ++corner) {
      for (double& value : mesh.vertices.emplace_back()) value = cursor.stored_number({});
    }
    cursor.bytes(2);
    mesh.triangles.push_back({3 * i, 3 * i + 1, 3 * i + 2});
  }
  return mesh;
}

TriangleMesh read_text_stl(std::string_view name, std::string_view text) {
  MeshCursor cursor(name, text);
  TriangleMesh mesh;
  std::size_t first = 0;
  bool in_facet = false;
  bool ended = false;
  for (std::string word = "solid"; !word.empty(); word = lower_case(cursor.word())) {
    if (word == "loop") {
      in_facet = true;
      ended = false;
      first = mesh.vertices.size();
    } else if (word == "vertex" && in_facet) {
      check_mesh_counts(name, 0, mesh.vertices.size() / 3.0);
      for (double& value : mesh.vertices.emplace_back()) value = cursor.written_number();
    } else if (word == "endloop") {
      close_facet(name, first, mesh);
      in_facet = false;
    } else if (word == "endsolid" || word == "end") {
      ended = true;
    }
  }
  if (!ended) refuse_mesh(name, "is cut short: it has no \"endsolid\"");
  return mesh;
}

}  // namespace scalpfield
