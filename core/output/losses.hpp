#pragma once

#include <span>
#include <string>
#include <vector>

#include "output/placed_events.hpp"
#include "output/writer.hpp"

namespace scalpfield {

/// A warning for each part of the recording's meaning that `options.format` will not give back.
/// What depends on the samples, or on EDF's records, is left to the writer.
std::vector<std::string> list_losses(const BlockReader& blocks, std::span<const PlacedEvent> events,
                                     const WriteOptions& options);

}  // namespace scalpfield
