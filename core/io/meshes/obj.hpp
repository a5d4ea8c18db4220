#pragma once

#include "io/byte_source.hpp"
#include "io/meshes/mesh.hpp"

namespace scalpfield {

/// The vertices and faces of a Wavefront OBJ file of a head; polygons are cut into triangles. The
/// format has no unit, so metres, centimetres and millimetres are told apart by the head's size.
TriangleMesh read_obj(ByteSource& source);

}  // namespace scalpfield
