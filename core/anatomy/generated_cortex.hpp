#pragma once

#include "anatomy/mesh.hpp"

namespace scalpfield::anatomy {

/// Two folded hemispheres of 10,242 vertices each, the left first, inside the generated head. The
/// lobes and the lateral and central sulci are drawn; the other folds are a seeded pattern.
const Mesh& generated_cortex();

}  // namespace scalpfield::anatomy
