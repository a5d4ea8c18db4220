#pragma once

// What the readers of each format share. They give meshes in the file's own unit.

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "io/meshes/mesh.hpp"
#include "io/stored/stored_number.hpp"

namespace scalpfield {

inline constexpr std::int64_t most_mesh_bytes = std::int64_t{256} << 20U;
inline constexpr std::int64_t most_mesh_vertices = 1'000'000;
inline constexpr std::int64_t most_mesh_triangles = 2'000'000;

/// Throws damaged_file: "NAME `cause`. Export the mesh again."
[[noreturn]] void refuse_mesh(std::string_view name, const std::string& cause);
/// Throws unless both counts are within the limits above, and neither is negative.
void check_mesh_counts(std::string_view name, double vertices, double triangles);

/// Cuts a polygon into triangles around its first corner. The corners count from 0.
void add_polygon(std::string_view name, std::span<const double> corners, TriangleMesh& mesh);

/// Takes words or stored numbers from the front of a file's bytes.
class MeshCursor {
 public:
  MeshCursor(std::string_view name, std::string_view bytes) : name_(name), rest_(bytes) {}

  /// Empty at the end.
  std::string_view word();
  /// Up to the next line feed, which is passed over.
  std::string_view line();
  std::string_view bytes(std::size_t count);
  double written_number();
  double stored_number(const StoredNumber& type);
  std::string_view rest() const { return rest_; }

 private:
  std::string_view name_;
  std::string_view rest_;
};

}  // namespace scalpfield
