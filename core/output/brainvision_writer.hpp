#pragma once

#include "output/block_reader.hpp"
#include "output/writer.hpp"

namespace scalpfield {

/// A header, a marker file and multiplexed float32 data.
std::shared_ptr<Writer> brainvision_writer(BlockReader blocks, const WriteOptions& options);

}  // namespace scalpfield
