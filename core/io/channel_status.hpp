#pragma once

#include <string>

#include "io/file_set.hpp"
#include "io/recording.hpp"

namespace scalpfield {

/// BIDS's X_channels.tsv for a `file` called X_eeg, or null.
SharedSource find_channel_status(const FileSet& files, const std::string& file);

/// Marks the channels that it calls bad. They must still have the file's own labels.
void read_channel_status(RecordingInfo& info, const FileSet& files, const std::string& file);

}  // namespace scalpfield
