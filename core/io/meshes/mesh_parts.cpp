#include "io/meshes/mesh_parts.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/text.hpp"

namespace scalpfield {

void refuse_mesh(std::string_view name, const std::string& cause) {
  throw Error(ErrorCode::damaged_file, message(name, " ", cause, ". Export the mesh again."));
}

void check_mesh_counts(std::string_view name, double vertices, double triangles) {
  if (!(vertices >= 0 && triangles >= 0)) refuse_mesh(name, "has a negative count");
  if (vertices <= most_mesh_vertices && triangles <= most_mesh_triangles) return;
  throw Error(ErrorCode::limit_exceeded,
              message(name, " has over ", most_mesh_vertices, " vertices or ", most_mesh_triangles,
                      " triangles. Decimate it: some thousands describe a head."));
}

void add_polygon(std::string_view name, std::span<const double> corners, TriangleMesh& mesh) {
  if (corners.size() < 3) refuse_mesh(name, "has a face with fewer than three corners");
  check_mesh_counts(name, 0, mesh.triangles.size() + corners.size() - 2);
  for (const double corner : corners) {
    if (corner >= 0 && corner < 1e9 && corner == std::floor(corner)) continue;
    refuse_mesh(name, message("has a face with ", corner, " for a vertex"));
  }
  for (std::size_t i = 2; i < corners.size(); ++i) {
    mesh.triangles.push_back({static_cast<int>(corners[0]), static_cast<int>(corners[i - 1]),
                              static_cast<int>(corners[i])});
  }
}

std::string_view MeshCursor::word() {
  const auto is_blank = [](char c) { return c >= 0 && c <= ' '; };
  rest_.remove_prefix(std::find_if_not(rest_.begin(), rest_.end(), is_blank) - rest_.begin());
  return bytes(std::find_if(rest_.begin(), rest_.end(), is_blank) - rest_.begin());
}

std::string_view MeshCursor::line() {
  const std::string_view text = bytes(std::min(rest_.find('\n'), rest_.size()));
  if (!rest_.empty()) rest_.remove_prefix(1);
  return text;
}

std::string_view MeshCursor::bytes(std::size_t count) {
  if (count > rest_.size()) refuse_mesh(name_, "is cut short");
  const std::string_view taken = rest_.substr(0, count);
  rest_.remove_prefix(count);
  return taken;
}

double MeshCursor::written_number() {
  const std::string_view text = word();
  if (text.empty()) refuse_mesh(name_, "is cut short");
  if (const std::optional<double> number = parse_number_with_either_mark(text)) return *number;
  refuse_mesh(name_, message("has ", excerpt(text), " for a number"));
}

double MeshCursor::stored_number(const StoredNumber& type) {
  double number = 0;
  type.decode(bytes(type.bytes()).data(), 0, 1, &number, 1);
  return number;
}

}  // namespace scalpfield
