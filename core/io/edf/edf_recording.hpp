#pragma once

#include <memory>

#include "io/file_set.hpp"
#include "io/reading_settings.hpp"
#include "io/recording.hpp"

namespace scalpfield {

/// EDF, EDF+, BDF or BDF+. Of a long file, reads the header and a few samples only.
std::shared_ptr<Recording> open_edf(const SharedSource& source, const FileSet& files,
                                    const ReadingSettings& settings);

}  // namespace scalpfield
