#pragma once

#include <memory>

#include "io/file_set.hpp"
#include "io/reading_settings.hpp"
#include "io/recording.hpp"

namespace scalpfield {

/// From a .set file, with its .fdt file, if it has one, found in `files`.
std::shared_ptr<Recording> open_eeglab(const SharedSource& set, const FileSet& files,
                                       const ReadingSettings& settings);

}  // namespace scalpfield
