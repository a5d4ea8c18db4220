#pragma once

#include <memory>
#include <string>
#include <vector>

#include "io/file_set.hpp"
#include "io/recording.hpp"

namespace scalpfield {

/// From a table with a header, such as BIDS's events.tsv. One column gives the onset in seconds and
/// one the label; those besides the duration are fields. Throws unknown_format for another header.
std::vector<Event> read_event_table(ByteSource& file);

/// The events of the BIDS table that goes with the recording `name`, if there is one.
std::vector<Event> bids_events(const FileSet& files, const std::string& name,
                               std::vector<std::string>& warnings);

/// `source` with more events. One of its own at the same sample gains the fields, and stands for
/// the new one if it has the same label.
std::shared_ptr<Recording> with_events(std::shared_ptr<Recording> source, std::vector<Event> events,
                                       std::vector<std::string> warnings = {});

}  // namespace scalpfield
