#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace scalpfield {

struct ElectrodeRow {
  std::size_t line = 0;            ///< from 1
  bool comment = false;            ///< it began with #, % or //, which `cells` leaves out
  std::vector<std::string> cells;  ///< trimmed and unquoted, without empty ones at the end
  bool has_type = false;           ///< it began with BESA's "EEG", "FID" or the like
};

/// The lines that hold anything, split at tabs, semicolons, commas, bars or spaces: whichever
/// gives the most rows of numbers.
std::vector<ElectrodeRow> split_electrode_rows(std::string_view text);

/// Empty, "n/a", "NaN" and the like.
bool is_blank_cell(std::string_view cell);

/// With a decimal point or comma, and perhaps a degree sign.
std::optional<double> parse_coordinate(std::string_view cell);

}  // namespace scalpfield
