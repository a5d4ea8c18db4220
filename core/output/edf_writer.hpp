#pragma once

#include "output/block_reader.hpp"
#include "output/writer.hpp"

namespace scalpfield {

/// EDF+ or BDF+. It passes through the data twice, first for each channel's range.
std::shared_ptr<Writer> edf_writer(BlockReader blocks, const WriteOptions& options);

}  // namespace scalpfield
