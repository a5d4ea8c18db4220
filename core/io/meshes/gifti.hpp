#pragma once

#include <string_view>

#include "io/meshes/mesh.hpp"

namespace scalpfield {

/// The first arrays of points and of triangles, as stored: no transform in the file is applied.
TriangleMesh read_gifti(std::string_view name, std::string_view xml);

}  // namespace scalpfield
