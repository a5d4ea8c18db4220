#pragma once

#include "glue.hpp"
#include "io/file_set.hpp"

namespace scalpfield::glue {

/// From the `files` that withSources() in io/sources.ts hands over. Each file is closed when its
/// last owner here lets it go.
FileSet file_set_of(const val& files);

}  // namespace scalpfield::glue
