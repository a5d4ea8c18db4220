#include "io/meshes/freesurfer.hpp"

#include "io/meshes/mesh_parts.hpp"

namespace scalpfield {

TriangleMesh read_freesurfer(std::string_view name, std::string_view bytes) {
  constexpr StoredNumber whole{NumberType::int32, true};
  constexpr StoredNumber real{NumberType::float32, true};
  MeshCursor cursor(name, bytes);
  cursor.line();  // the magic number, and who made the file
  if (cursor.rest().starts_with('\n')) cursor.line();
  const double vertices = cursor.stored_number(whole);
  const double triangles = cursor.stored_number(whole);
  check_mesh_counts(name, vertices, triangles);
  const auto triple = [&](const StoredNumber& type) {
    return std::array{cursor.stored_number(type), cursor.stored_number(type),
                      cursor.stored_number(type)};
  };
  TriangleMesh mesh;
  for (int i = 0; i < vertices; ++i) mesh.vertices.push_back(triple(real));
  for (int i = 0; i < triangles; ++i) add_polygon(name, triple(whole), mesh);
  return mesh;
}

TriangleMesh read_freesurfer_text(std::string_view name, std::string_view text) {
  MeshCursor cursor(name, text);
  cursor.line();
  const double vertices = cursor.written_number();
  const double triangles = cursor.written_number();
  check_mesh_counts(name, vertices, triangles);
  const auto triple = [&] {
    const std::array row{cursor.written_number(), cursor.written_number(), cursor.written_number()};
    cursor.line();  // a flag
    return row;
  };
  TriangleMesh mesh;
  for (int i = 0; i < vertices; ++i) mesh.vertices.push_back(triple());
  for (int i = 0; i < triangles; ++i) add_polygon(name, triple(), mesh);
  return mesh;
}

}  // namespace scalpfield
