#pragma once

#include <span>
#include <string>

#include "output/placed_events.hpp"
#include "output/writer.hpp"

namespace scalpfield {

/// The .vhdr file, for multiplexed float32.
std::string vision_header(const BlockReader& blocks, const WriteOptions& options);

/// The .vmrk file.
std::string vision_markers(const BlockReader& blocks, std::span<const PlacedEvent> events,
                           const WriteOptions& options);

}  // namespace scalpfield
