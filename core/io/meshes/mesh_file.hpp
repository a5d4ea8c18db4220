#pragma once

#include "io/byte_source.hpp"
#include "io/meshes/mesh.hpp"

namespace scalpfield {

/// A surface of a head from a FreeSurfer, GIfTI, OBJ, STL or PLY file, which may be gzipped. The
/// format is told by content, and metres, centimetres and millimetres by the size. Polygons are cut
/// into triangles, and triangles that meet without sharing vertices are joined.
TriangleMesh read_mesh(ByteSource& source);

}  // namespace scalpfield
