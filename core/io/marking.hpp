#pragma once

// How every reader turns its sorted events into the recording's segments, trials and bad
// channels.

#include <vector>

#include "io/marks.hpp"
#include "io/reading_settings.hpp"

namespace scalpfield {

/// Ends a segment at each boundary among `events`, and at each of `borders`. Where a boundary
/// states a gap, later segments and events are delayed by it. Trials are left whole.
void cut_at_borders(RecordingInfo& info, std::vector<Event>& events,
                    std::vector<Border> borders = {});

/// For a recording whose only structure is in its events: the mask, the borders and their warning.
void apply_plain_marks(RecordingInfo& info, std::vector<Event>& events,
                       const ReadingSettings& settings);

/// Says so if boundaries have made more segments than the `before` that there were without them.
void warn_of_borders(RecordingInfo& info, std::size_t before);

/// Takes the trials' time zero from their Time 0 markers. Segments that each have one at the same
/// place are trials, whether or not the header says so.
void find_time_zero(RecordingInfo& info, const std::vector<Event>& events);

/// The times of a single trial, which is an average, count from its time zero.
void count_from_time_zero(RecordingInfo& info, std::vector<Event>& events);

/// A bad stretch of one channel that lasts the whole recording becomes a mark on that channel.
void find_bad_channels(RecordingInfo& info, std::vector<Event>& events);

/// Applies `settings.trigger_mask` to labels that are whole numbers, and drops those that become 0.
void mask_event_codes(std::vector<Event>& events, const ReadingSettings& settings);

}  // namespace scalpfield
