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

/// A condition for each name. A name is a label, or labels joined by "+". Where no label is equal
/// to it, case, spaces and a leading "Type/" are overlooked, if that leaves one label. Throws, with
/// a list of the events found, if it leaves none or several.
std::vector<Condition> pick_conditions(std::span<const Event> events,
                                       std::span<const std::string> names);

/// A sentence that lists the labels and their counts.
std::string describe_events(std::span<const Event> events);

}  // namespace scalpfield::measures
