#pragma once

// The electrode formats that mark their parts. Each reader gives nothing if the text is not in its
// format.

#include <optional>
#include <string>
#include <string_view>

#include "geometry/montage.hpp"

namespace scalpfield {

/// ASA and ANT .elc: a block of positions and a block of labels.
std::optional<Montage> read_asa(std::string_view text, const std::string& name);

/// Polhemus .elp: %F lines for the fiducials and a %N line before each position.
std::optional<Montage> read_polhemus(std::string_view text, const std::string& name);

}  // namespace scalpfield
