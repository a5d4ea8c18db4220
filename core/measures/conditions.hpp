#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/recording.hpp"

namespace scalpfield::measures {

/// The events that one name picks.
struct Condition {
  std::string name;
  std::vector<Event> events;  ///< by onset
};

/// A condition for each name. A name is a label or an ERPLAB bin ("B2", "bin 2"), or several joined
/// by "+", of which any may be in double quotes. Where no label is equal to it, case, spaces and a
/// leading "Type/" are overlooked, if that leaves one label. Names that pick nothing until they are
/// joined by commas are one name. A name may end in [TESTS]: see passing(). Throws, with a list of
/// the events found, if a name leaves no label or several.
std::vector<Condition> pick_conditions(std::span<const Event> events,
                                       std::span<const std::string> names);

/// The name of a bin's condition.
std::string bin_name(int bin);

/// A sentence that lists the labels and their counts.
std::string describe_events(std::span<const Event> events);

}  // namespace scalpfield::measures
