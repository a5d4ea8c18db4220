#pragma once

#include <optional>
#include <string_view>

#include "base/error.hpp"

namespace scalpfield {

/// Why a file that no reader claims is not a recording, from its name and first bytes. Gives
/// nothing for text that may be a table of samples.
std::optional<Error> explain_other_file(std::string_view name, std::string_view start);

}  // namespace scalpfield
