#pragma once

#include <span>
#include <string_view>

#include "io/table/cells.hpp"

namespace scalpfield {

/// The delimiter under which most of the text is numbers. `decimal` is the setting, or empty.
Dialect choose_delimiter(std::span<const std::string_view> lines, std::string_view decimal);

/// Sets the decimal mark from the cells of `rows`. Returns a cell that could be read either way if
/// nothing settles it, and else nothing.
std::string_view find_decimal_mark(Dialect& dialect, std::span<const std::string_view> rows,
                                   std::string_view decimal);

}  // namespace scalpfield
