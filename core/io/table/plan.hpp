#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/reading_settings.hpp"
#include "io/table/column_names.hpp"
#include "io/table/column_values.hpp"
#include "io/table/layout.hpp"

namespace scalpfield {

struct TableColumn {
  std::string name;
  ColumnLook look = ColumnLook::empty;
  ColumnTraits traits;
  ColumnRole role = ColumnRole::ignored;
  std::string label;  ///< these describe a channel:
  std::string kind;
  Unit unit;
};

/// What each column is. For channels in rows, a "column" is a row of the file.
struct TablePlan {
  std::string file;
  bool in_rows = false;
  Dialect dialect;
  std::vector<TableColumn> columns;
  std::vector<int> channels;  ///< their columns, in the recording's order
  std::optional<int> time;    ///< its column
  bool has_header = false;
  std::string device;
  bool may_rail = false;       ///< the amplifier writes its full scale for a lost channel
  std::optional<double> rate;  ///< as the file or the device states it
  std::string rate_source;
  double first_time = 0;  ///< in seconds, where the preamble gives it and no column does
  std::string unit;       ///< as stated by anyone; empty if µV is only assumed
  ReadingSettings suggested;
  std::vector<std::string> warnings;

  /// The name of a column, or else its number, for messages.
  std::string describe(std::size_t column) const;
};

/// Gives the next block of lines on each call, and nothing at the end.
using MoreLines = std::function<std::string()>;

/// Fills `plan` from the first `lines` of samples, and from `more` where those leave a column open.
/// If it throws a question, `plan` holds what was known by then.
void plan_table(TablePlan& plan, const TableLayout& layout, std::span<const std::string_view> lines,
                const MoreLines& more, const ReadingSettings& settings);

}  // namespace scalpfield
