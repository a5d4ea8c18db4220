#include "io/meshes/mesh_file.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/meshes/freesurfer.hpp"
#include "io/meshes/gifti.hpp"
#include "io/meshes/mesh_parts.hpp"
#include "io/meshes/obj.hpp"
#include "io/meshes/ply.hpp"
#include "io/meshes/stl.hpp"
#include "io/meshes/unpack.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

TriangleMesh parse_mesh(const std::string& name, std::string bytes) {
  if (is_gzip(bytes)) bytes = gunzip(name, bytes);
  if (bytes.starts_with("\xff\xff\xfe")) return read_freesurfer(name, bytes);
  if (bytes.starts_with("\xff\xff\xff") || bytes.starts_with("\xff\xff\xfd")) {
    throw Error(ErrorCode::unsupported_file,
                message(name, " is a FreeSurfer file of values or quadrangles. Choose a triangle ",
                        "surface, such as lh.pial, or convert it with mris_convert."));
  }
  if (is_binary_stl(bytes)) return read_binary_stl(name, bytes);
  if (bytes.starts_with("ply") && contains(bytes.substr(0, 4096), "format binary")) {
    return read_ply(name, bytes);
  }
  std::string text = decode_text(bytes);
  if (!contains(text, "\n")) std::replace(text.begin(), text.end(), '\r', '\n');
  const std::string start = lower_case(trim(std::string_view(text).substr(0, 65536)));
  if (start.starts_with("ply")) return read_ply(name, text);
  if (start.starts_with("solid")) return read_text_stl(name, text);
  if (start.starts_with("#!ascii")) return read_freesurfer_text(name, trim(text));
  if (start.starts_with('<') && contains(start, "<gifti")) return read_gifti(name, text);
  return contains(start, std::string_view("\0", 1)) ? TriangleMesh{} : read_obj(name, text);
}

void check_mesh_content(const std::string& name, const TriangleMesh& mesh) {
  if (mesh.vertices.empty()) {
    throw Error(ErrorCode::unknown_format,
                message(name, " is no whole FreeSurfer, GIfTI, OBJ, STL or PLY surface. Save the ",
                        "mesh in one of those formats."));
  }
  for (const auto& vertex : mesh.vertices) {
    for (const double value : vertex) {
      if (!std::isfinite(value)) refuse_mesh(name, message("has ", value, " for a coordinate"));
    }
  }
  for (const auto& corners : mesh.triangles) {
    const int highest = std::max({corners[0], corners[1], corners[2]});
    if (highest < std::ssize(mesh.vertices)) continue;
    refuse_mesh(name, message("has a face that needs ", highest + 1, " vertices, but only ",
                              mesh.vertices.size()));
  }
}

/// On a closed surface, the edges that leave a vertex lead to where those that reach it come from.
bool has_loose_edges(const TriangleMesh& mesh) {
  std::vector<std::int64_t> balance(mesh.vertices.size());
  for (const auto& t : mesh.triangles) {
    for (int k = 0; k < 3; ++k) balance[t[k]] += t[(k + 1) % 3] - t[(k + 2) % 3];
  }
  return std::any_of(balance.begin(), balance.end(), [](std::int64_t sum) { return sum != 0; });
}

/// Makes vertices at one place one vertex, and keeps their order.
void weld(TriangleMesh& mesh) {
  std::vector<int> order(mesh.vertices.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<int> numbers = order;
  std::sort(order.begin(), order.end(), [&](int a, int b) {
    return mesh.vertices[a] != mesh.vertices[b] ? mesh.vertices[a] < mesh.vertices[b] : a < b;
  });
  for (std::size_t i = 1; i < order.size(); ++i) {
    if (mesh.vertices[order[i]] == mesh.vertices[order[i - 1]])
      numbers[order[i]] = numbers[order[i - 1]];
  }
  int kept = 0;
  for (int i = 0; i < std::ssize(numbers); ++i) {
    if (numbers[i] == i) mesh.vertices[kept] = mesh.vertices[i];
    numbers[i] = numbers[i] == i ? kept++ : numbers[numbers[i]];
  }
  mesh.vertices.resize(kept);
  for (auto& corners : mesh.triangles) {
    for (int& corner : corners) corner = numbers[corner];
  }
}

double mesh_metres_per_unit(const std::string& name, const TriangleMesh& mesh) {
  double size = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto [low, high] =
        std::minmax_element(mesh.vertices.begin(), mesh.vertices.end(),
                            [&](const auto& a, const auto& b) { return a[axis] < b[axis]; });
    size = std::max(size, (*high)[axis] - (*low)[axis]);
  }
  for (const double metres : {0.001, 0.01, 1.0}) {
    if (size * metres >= 0.06 && size * metres < 0.6) return metres;
  }
  throw Error(ErrorCode::bad_geometry,
              message(name, " is ", size, " across, which is no head's size in millimetres, ",
                      "centimetres or metres. Scale it to millimetres."));
}

}  // namespace

TriangleMesh read_mesh(ByteSource& source) {
  const std::string& name = source.name();
  check_limit(name, source.size(), most_mesh_bytes, "bytes", "Decimate the mesh.");
  TriangleMesh mesh = parse_mesh(name, read_start(source, most_mesh_bytes));
  check_mesh_content(name, mesh);
  if (has_loose_edges(mesh)) weld(mesh);
  check_mesh_counts(name, mesh.vertices.size(), mesh.triangles.size());
  std::erase_if(mesh.triangles,
                [](const auto& t) { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0]; });
  if (mesh.triangles.empty()) {
    throw Error(
        ErrorCode::unsupported_file,
        message(name, " has points but no faces. Make a surface of them in a mesh editor."));
  }
  const double metres = mesh_metres_per_unit(name, mesh);
  for (auto& vertex : mesh.vertices) {
    for (double& coordinate : vertex) coordinate *= metres;
  }
  return mesh;
}

}  // namespace scalpfield
