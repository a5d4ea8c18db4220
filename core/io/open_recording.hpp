#pragma once

#include <memory>

#include "io/file_set.hpp"
#include "io/reading_settings.hpp"
#include "io/recording.hpp"

namespace scalpfield {

/// Picks the reader by content. The recording keeps only the files that it needs. Call its index()
/// until that returns 1.
std::shared_ptr<Recording> open_recording(const FileSet& files, const ReadingSettings& settings);

/// The file that open_recording() would read as a text table, or null.
SharedSource find_table(const FileSet& files);

}  // namespace scalpfield
