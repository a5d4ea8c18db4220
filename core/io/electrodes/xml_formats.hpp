#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "geometry/montage.hpp"

namespace scalpfield {

/// Whether text that starts so is Brain Products' .bvef or .bvct, or EGI's coordinates.xml.
bool is_electrode_xml(std::string_view text);

/// Nothing if the text is none of them.
std::optional<Montage> read_electrode_xml(std::string_view text, const std::string& name);

}  // namespace scalpfield
