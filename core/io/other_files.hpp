#pragma once

#include <optional>
#include <string_view>

#include "base/error.hpp"
#include "io/byte_source.hpp"

namespace scalpfield {

/// Why a file that no reader claims is not a recording, from its name, its first bytes
/// (`start`) and a look at its end. Gives nothing for text that may be a table of samples.
std::optional<Error> explain_other_file(ByteSource& file, std::string_view start);

}  // namespace scalpfield
