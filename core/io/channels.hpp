#pragma once

// What every reader does to its channels and events before it hands them over.

#include <string>
#include <string_view>
#include <vector>

#include "io/reading_settings.hpp"
#include "io/recording.hpp"
#include "io/units.hpp"

namespace scalpfield {

/// Applies `settings.labels`, which name all the channels or only the EEG ones. Then names blank
/// labels and suffixes repeated ones ("F1 #2"), with a warning.
void settle_labels(RecordingInfo& info, const ReadingSettings& settings, std::string_view file);

/// `settings.unit`, if given.
std::optional<Unit> given_unit(const ReadingSettings& settings);

/// For a format that states its rate: warns if `settings.rate` differs, as it is not used.
void note_unused_rate(RecordingInfo& info, const ReadingSettings& settings);

/// By onset; events at one time keep their order.
void sort_events(std::vector<Event>& events);

/// The time of a sample, in seconds.
double time_of_sample(const RecordingInfo& info, std::int64_t sample);
/// The segment that holds a sample.
const Segment& segment_of_sample(const RecordingInfo& info, std::int64_t sample);
/// The index of the segment with the sample nearest to a time; in a gap, of the one before it.
std::size_t segment_at_time(const RecordingInfo& info, double time);

}  // namespace scalpfield
