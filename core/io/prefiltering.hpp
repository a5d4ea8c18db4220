#pragma once

#include <string>
#include <string_view>

#include "io/recording.hpp"

namespace scalpfield {

/// From text in the manner of EDF+, such as "HP:0.1Hz LP:75Hz N:50Hz". The rest is passed over.
Prefiltering parse_prefiltering(std::string_view text);
/// In that manner, and empty if nothing is filtered out.
std::string spell_prefiltering(const Prefiltering& filters);

/// Adds the filters of a later step: the narrower edge of each side holds.
void add_filters(Prefiltering& filters, const Prefiltering& later);

}  // namespace scalpfield
