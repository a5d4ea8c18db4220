#pragma once

#include <memory>

#include "io/file_set.hpp"
#include "io/reading_settings.hpp"
#include "io/recording.hpp"

namespace scalpfield {

/// From a .vhdr file, with its data and marker files found in `files`.
std::shared_ptr<Recording> open_brainvision(const SharedSource& header, const FileSet& files,
                                            const ReadingSettings& settings);

}  // namespace scalpfield
