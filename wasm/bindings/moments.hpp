#pragma once

#include "base/moments.hpp"
#include "glue.hpp"

namespace scalpfield::glue {

/// {second, frames, mean, noise: {second, frames}}, without what is empty.
val moments_to_js(const Moments& moments);
/// From that, with `pooled` too, for `size` channels.
Moments moments_of(const val& value, Index size);

}  // namespace scalpfield::glue
