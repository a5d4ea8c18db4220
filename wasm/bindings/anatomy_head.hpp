#pragma once

#include <memory>

#include "anatomy/head_model.hpp"
#include "glue.hpp"

namespace scalpfield::glue {

/// From a head that checkHead() in anatomy/head.ts has passed.
std::unique_ptr<anatomy::Conductor> conductor_of(const val& value);

/// From {vertices, triangles}, such as a head's cortex. An absent mesh gives an empty one.
anatomy::Mesh mesh_of(const val& mesh);

anatomy::ModelKind model_kind_of(const val& model);
/// From a model's name, or a list of {radius, conductivity} with fractions of `radius`.
head::LayeredSphere shells_of(const val& shells, double radius);
/// All of a Head but what its caller knows: the model's name, the labels and the conductivities.
val head_to_js(const anatomy::HeadModel& model);

}  // namespace scalpfield::glue
