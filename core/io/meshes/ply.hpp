#pragma once

#include <string_view>

#include "io/meshes/mesh.hpp"

namespace scalpfield {

/// ASCII or binary in either byte order. Other elements and properties are passed over.
TriangleMesh read_ply(std::string_view name, std::string_view bytes);

}  // namespace scalpfield
