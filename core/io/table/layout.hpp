#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "io/encoding.hpp"
#include "io/reading_settings.hpp"
#include "io/table/cells.hpp"
#include "io/table/preamble.hpp"

namespace scalpfield {

/// Where a table lies in its file, and which way round.
struct TableLayout {
  Encoding encoding;
  Dialect dialect;
  Preamble preamble;
  std::vector<std::string> header;  ///< empty if there is none; unused for channels in rows
  std::vector<std::string> units;   ///< from a row under the header
  bool in_rows = false;
  std::int64_t start = 0;  ///< the byte at which the rows of numbers begin
  std::int64_t lines_before = 0;
  std::vector<std::vector<std::string>> first_rows;  ///< to show, from the header on
  std::vector<std::string> warnings;
  /// Set where the rest is only provisional.
  std::optional<Error> question;
};

/// From the first megabyte or so. Throws if there is no table of numbers.
TableLayout find_layout(ByteSource& source, const ReadingSettings& settings);

}  // namespace scalpfield
