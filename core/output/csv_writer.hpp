#pragma once

#include "output/block_reader.hpp"
#include "output/writer.hpp"

namespace scalpfield {

/// A header `time,<labels>` and a row per sample. Missing values are empty cells.
std::shared_ptr<Writer> csv_writer(BlockReader blocks, const WriteOptions& options);

}  // namespace scalpfield
