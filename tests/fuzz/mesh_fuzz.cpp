#include "exercise.hpp"
#include "io/meshes/mesh_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace scalpfield;
  try {
    const TriangleMesh mesh = read_mesh(*fuzz::file_of("fuzz", data, size));
    fuzz::require(!mesh.triangles.empty(), "a mesh has triangles");
    for (const auto& corners : mesh.triangles) {
      for (const int corner : corners) {
        fuzz::require(corner >= 0 && corner < std::ssize(mesh.vertices), "corners are vertices");
        for (const double value : mesh.vertices[corner]) {
          fuzz::require(std::isfinite(value), "coordinates are finite");
        }
      }
    }
  } catch (const Error& error) {
    fuzz::require(error.code() != ErrorCode::io_error, "nothing is read from outside the file");
    fuzz::require(is_utf8(error.what()), "messages are UTF-8");
  }
  return 0;
}
