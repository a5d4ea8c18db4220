#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/cells.hpp"

namespace scalpfield {

/// How a file's first lines divide into a preamble, a header and rows of numbers.
struct TableParts {
  std::size_t preamble_lines = 0;
  std::size_t first_row = 0;  ///< the number of lines, if none is a row of numbers
  std::size_t width = 0;      ///< the usual number of cells in a row
  std::vector<std::string> header;
  std::vector<std::string> units;
  std::string remarks;  ///< what follows the names on the header's line, such as "fs=125"
};

TableParts find_parts(std::span<const std::string_view> lines, const Dialect& dialect);

}  // namespace scalpfield
