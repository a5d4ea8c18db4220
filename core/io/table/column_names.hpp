#pragma once

// What a column's name tells.

#include <optional>
#include <string>
#include <string_view>

#include "io/units.hpp"

namespace scalpfield {

enum class ColumnRole { channel, time, events, ignored };

struct ColumnName {
  std::string label;  ///< without the unit
  std::optional<Unit> unit;
  std::string unit_text;
};

/// Takes the unit from "Fp1 (uV)", "Fp1 [mV]" or "Fp1_uV".
ColumnName parse_column_name(std::string_view name);

/// "channel" for any name that does not say otherwise.
ColumnRole role_of_name(std::string_view name);

/// An event column whose 0 is a state like any other, such as "class".
bool names_states(std::string_view name);

/// Of a person, such as "age".
bool names_trait(std::string_view name);

/// A site of the 10-05 system, in any writer's spelling.
bool names_site(std::string_view name);
/// A site, or a numbered channel such as "E12" or "ch 3".
bool names_electrode(std::string_view name);

/// Seconds per unit, from "ms", "Time (ms)" or "time_ms".
std::optional<double> time_unit_in(std::string_view name);

}  // namespace scalpfield
