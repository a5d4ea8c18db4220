#pragma once

#include <string_view>

#include "io/meshes/mesh.hpp"

namespace scalpfield {

/// FreeSurfer's binary triangle file, such as lh.pial or outer_skin.surf, in its surface frame.
TriangleMesh read_freesurfer(std::string_view name, std::string_view bytes);

/// The text that its mris_convert writes, such as lh.pial.asc.
TriangleMesh read_freesurfer_text(std::string_view name, std::string_view text);

}  // namespace scalpfield
