#pragma once

#include <span>
#include <string_view>
#include <vector>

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

/// What a column's first numbers show, whatever its name. A few show only their level.
struct ColumnTraits {
  bool counts_up = false;  ///< as only a counter, an index or a clock does
  double level = 0;        ///< the size of the median
  double spread = 0;       ///< between the quartiles
  double step = 0;         ///< the median size of a change
};

ColumnTraits traits_of_numbers(std::vector<double> values);

/// Those cells that are numbers.
std::vector<double> numbers_in_cells(std::span<const std::string_view> cells,
                                     const Dialect& dialect);
bool are_whole(std::span<const double> values);

inline bool looks_like_time(ColumnLook look) {
  return look == ColumnLook::ramp || look == ColumnLook::epoch || look == ColumnLook::clock;
}

/// Seconds per unit, if `value` is a date from 1998 to 2100 in Unix time; else 0.
double epoch_unit_of(double value);

}  // namespace scalpfield
