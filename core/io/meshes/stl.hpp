#pragma once

#include <string_view>

#include "io/meshes/mesh.hpp"

namespace scalpfield {

/// By its size alone, since the header of a binary file may also start with "solid".
bool is_binary_stl(std::string_view bytes);

// Both give three vertices for each triangle, and go by their order, not by the stored normal.
TriangleMesh read_binary_stl(std::string_view name, std::string_view bytes);
TriangleMesh read_text_stl(std::string_view name, std::string_view text);

}  // namespace scalpfield
