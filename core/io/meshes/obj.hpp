#pragma once

#include <string_view>

#include "io/meshes/mesh.hpp"

namespace scalpfield {

/// The vertices and faces of a Wavefront OBJ file.
TriangleMesh read_obj(std::string_view name, std::string_view text);

}  // namespace scalpfield
