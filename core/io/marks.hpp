#pragma once

// What events say of a recording. Labels alone decide, so that a mark means the same in every
// format, and survives any writer that keeps its text.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/recording.hpp"

namespace scalpfield {

enum class EventKind : std::uint8_t { stimulus, structure, bad };

EventKind kind_of(const Event& event);

/// A place at which a segment ends.
struct Border {
  std::int64_t sample = 0;  ///< the first after it
  Break cause = Break::pause;
  double gap = 0;  ///< seconds that the file's own clock leaves out there
};

/// What a label such as "boundary", "New Segment/" or "DC Correction/" says, without its sample.
std::optional<Border> border_of(std::string_view label);
/// A label from which border_of() gives the same again, and at which MNE-Python's filters stop.
std::string border_label(const Border& border);
bool is_time_zero(std::string_view label);

/// Digits with at most a decimal point, or else 0. parse_number() would bring its tables into the
/// first part of the core.
double number_in_label(std::string_view text);

/// The event's ERPLAB bins: those that the file lists, or else those of a label such as "B1,3(13)".
std::vector<int> bins_of(const Event& event);

/// In seconds: the longest single stretch that is taken for an average because it has a time zero.
inline constexpr double longest_timed_average = 60;
/// Whether it is one such stretch, which starts before zero.
bool is_timed_average(const RecordingInfo& info);

/// "pause", "gap", "cut", "correction" or "trial".
std::string_view break_name(Break cause);
/// The seconds between a segment and the next, or 0 if they are under half a sample.
double gap_after(const RecordingInfo& info, std::size_t segment);
/// Why a segment other than the last one ends.
Break break_after(const RecordingInfo& info, std::size_t segment);

}  // namespace scalpfield
