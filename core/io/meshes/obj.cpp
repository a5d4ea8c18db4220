#include "io/meshes/obj.hpp"

#include <algorithm>

#include "base/message.hpp"
#include "io/meshes/mesh_parts.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

/// A corner is "vertex/texture/normal", counting from 1, or back from the last vertex so far.
double obj_corner(std::string_view place, std::string_view word, const TriangleMesh& mesh) {
  std::int64_t vertex = parse_integer(word.substr(0, word.find('/'))).value_or(0);
  if (vertex < 0) vertex += std::ssize(mesh.vertices) + 1;
  if (vertex < 1) refuse_mesh(place, message("has ", excerpt(word), " for a vertex"));
  return static_cast<double>(vertex - 1);
}

void read_obj_statement(std::string_view name, std::size_t number, std::string_view statement,
                        TriangleMesh& mesh) {
  MeshCursor words(name, statement.substr(0, statement.find('#')));
  const std::string_view key = words.word();
  if (key != "v" && key != "f") return;
  const std::string place = message("Line ", number, " of ", name);
  MeshCursor cursor(place, words.rest());
  if (key == "v") {
    for (double& value : mesh.vertices.emplace_back()) value = cursor.written_number();
    check_mesh_counts(name, mesh.vertices.size(), 0);
    return;
  }
  std::vector<double> corners;
  for (auto word = cursor.word(); !word.empty(); word = cursor.word()) {
    corners.push_back(obj_corner(place, word, mesh));
  }
  add_polygon(place, corners, mesh);
}

}  // namespace

TriangleMesh read_obj(std::string_view name, std::string_view text) {
  TriangleMesh mesh;
  std::string statement;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(line.size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
    statement += line;
    if (line.ends_with('\\') && !contains(line, "#") && !text.empty()) {
      statement.back() = ' ';
      continue;
    }
    read_obj_statement(name, number, statement, mesh);
    statement.clear();
  }
  return mesh;
}

}  // namespace scalpfield
