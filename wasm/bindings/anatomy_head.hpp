#pragma once

#include <memory>

#include "anatomy/conductor.hpp"
#include "glue.hpp"

namespace scalpfield::glue {

/// From a head that checkHead() in anatomy/head.ts has passed.
std::unique_ptr<anatomy::Conductor> conductor_of(const val& value);

/// From {vertices, triangles}, such as a head's cortex. An absent mesh gives an empty one.
anatomy::Mesh mesh_of(const val& mesh);

}  // namespace scalpfield::glue
