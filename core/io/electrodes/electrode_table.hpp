#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "geometry/montage.hpp"

namespace scalpfield {

/// The formats with a row for each electrode, told by their header or else by the shape of their
/// rows. Nothing if the text is not one of them.
std::optional<Montage> read_electrode_table(std::string_view text, const std::string& name);

}  // namespace scalpfield
