#pragma once

#include <span>
#include <string_view>

#include "io/table/header.hpp"

namespace scalpfield {

enum class Orientation { columns, rows, likely_columns, likely_rows, unclear };

/// Where the channels are: told by names, then by a time axis, then by the number of `labels` that
/// the user gave, then by shape. `is_whole` says that `rows` reach the end of the file.
Orientation find_orientation(std::span<const std::string_view> rows, bool is_whole,
                             const TableParts& parts, const Dialect& dialect, std::size_t labels);

}  // namespace scalpfield
