#pragma once

#include <cstdint>
#include <string>

#include "io/brainvision/brainvision_header.hpp"

namespace scalpfield {

/// How many channels the `bytes` of samples in a binary data file hold. That is the header's
/// number, or one more for a V-Amp. Throws damaged_file if another number fits the file better.
std::int64_t count_stored_channels(const BrainVisionHeader& header, const std::string& header_name,
                                   ByteSource& data, std::int64_t bytes);

}  // namespace scalpfield
