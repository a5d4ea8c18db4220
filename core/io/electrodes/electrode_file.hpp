#pragma once

#include "geometry/montage.hpp"
#include "io/byte_source.hpp"

namespace scalpfield {

/// Reads an electrode file of any supported format, told by its content, into the head frame.
/// Throws unknown_format for what is no electrode file, and other codes for a faulty one.
Montage read_electrode_file(ByteSource& source);

}  // namespace scalpfield
