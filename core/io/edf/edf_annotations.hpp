#pragma once

// The time-stamped annotation lists of EDF+: "+onset [0x15 duration] 0x14 text 0x14 ... 0x00".

#include <optional>
#include <string_view>
#include <vector>

#include "io/recording.hpp"

namespace scalpfield {

/// The onset of the first list, which in a record's first annotation signal is the record's own.
std::optional<double> parse_record_onset(std::string_view bytes);

/// Appends an event for each text, in UTF-8 or Windows-1252. Lists without an onset are skipped.
void parse_annotations(std::string_view bytes, std::vector<Event>& events);

}  // namespace scalpfield
