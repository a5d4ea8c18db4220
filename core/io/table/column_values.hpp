#pragma once

#include <span>
#include <string_view>

#include "io/table/cells.hpp"

namespace scalpfield {

/// What a column's first cells look like.
enum class ColumnLook {
  empty,
  text,
  numbers,  ///< with none of the patterns below
  counter,  ///< whole numbers that go up by one, and may wrap
  ramp,     ///< rising as a time does
  epoch,    ///< seconds, or a fraction of them, since 1970
  clock,
};

ColumnLook look_of_cells(std::span<const std::string_view> cells, const Dialect& dialect);

inline bool looks_like_time(ColumnLook look) {
  return look == ColumnLook::ramp || look == ColumnLook::epoch || look == ColumnLook::clock;
}

/// Seconds per unit, if `value` is a date from 1998 to 2100 in Unix time; else 0.
double epoch_unit_of(double value);

}  // namespace scalpfield
