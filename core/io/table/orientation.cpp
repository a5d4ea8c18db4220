#include "io/table/orientation.hpp"

#include <algorithm>
#include <set>

#include "io/limits.hpp"
#include "io/table/column_names.hpp"
#include "io/table/column_values.hpp"

namespace scalpfield {
namespace {

template <class Names>
double share_of_sites(const Names& names) {
  const auto sites = std::count_if(names.begin(), names.end(),
                                   [](auto& name) { return names_site(cell_text(name)); });
  return static_cast<double>(sites) / static_cast<double>(std::max<std::size_t>(names.size(), 1));
}

bool is_axis(ColumnLook look) { return looks_like_time(look) || look == ColumnLook::counter; }

bool has_time_stamp(const std::vector<std::string_view>& row, const Dialect& dialect) {
  const auto stamps = std::count_if(row.begin(), row.end(), [&](std::string_view cell) {
    return parse_clock(cell) || epoch_unit_of(parse_cell(cell, dialect).value_or(0)) > 0;
  });
  return stamps > 0 && stamps <= 3 && 2 * stamps < std::ssize(row);
}

Orientation orientation_by_shape(std::size_t rows, std::size_t columns, bool is_whole) {
  constexpr std::size_t largest_cap = 300;
  constexpr std::size_t small_cap = 32;
  if (rows > most_channels || (!is_whole && columns <= most_channels)) return Orientation::columns;
  if (columns > most_channels) return Orientation::rows;
  if (columns > largest_cap && rows <= largest_cap) return Orientation::likely_rows;
  if (rows > largest_cap && columns <= largest_cap) return Orientation::likely_columns;
  if (columns >= 8 * rows && columns >= 100) return Orientation::likely_rows;
  return rows >= (columns <= small_cap ? columns : 4 * columns) ? Orientation::likely_columns
                                                                : Orientation::unclear;
}

}  // namespace

Orientation find_orientation(std::span<const std::string_view> rows, bool is_whole,
                             const TableParts& parts, const Dialect& dialect, std::size_t labels) {
  std::vector<std::string_view> first_column;
  for (std::string_view row :
       rows.first(std::min<std::size_t>(rows.size(), std::size_t{2} * most_channels))) {
    first_column.push_back(take_cell(row, dialect));
  }
  const ColumnLook down = look_of_cells(first_column, dialect);
  const std::set<std::string_view> distinct(first_column.begin(), first_column.end());
  const bool has_row_names = down == ColumnLook::text &&
                             10 * distinct.size() > 9 * first_column.size() &&
                             (rows.size() < std::size_t{2} * most_channels);
  if (has_row_names &&
      (parts.header.empty() || share_of_sites(first_column) > share_of_sites(parts.header) ||
       (share_of_sites(parts.header) == 0 && parts.width > rows.size()))) {
    return Orientation::rows;
  }
  const bool is_numbered = !parts.header.empty() && is_value_cell(parts.header.back()) &&
                           role_of_name(parts.header[0]) != ColumnRole::time;
  if (!parts.header.empty() && !is_numbered) return Orientation::columns;

  const std::vector<std::string_view> first_row = split_cells(rows.front(), dialect);
  const ColumnLook across = look_of_cells(first_row, dialect);
  if (parts.width > most_channels + 32 && rows.size() < std::size_t{2} * most_channels)
    return Orientation::rows;
  const Orientation by_shape = orientation_by_shape(rows.size(), parts.width, is_whole);
  const bool may_be_chance = rows.size() < 32 && by_shape == Orientation::likely_rows;
  if ((looks_like_time(down) && !may_be_chance) || has_time_stamp(first_row, dialect))
    return Orientation::columns;
  // Values can rise evenly by chance or by design; a time axis is the only row that does.
  const auto is_even_too = [&](std::string_view row) {
    return is_axis(look_of_cells(split_cells(row, dialect), dialect));
  };
  if (is_axis(across) && (!is_axis(down) || may_be_chance) && parts.width > 4 &&
      rows.size() <= most_channels + 32 && (parts.width > 32 || rows.size() < parts.width) &&
      std::count_if(rows.begin(), rows.end(), is_even_too) <= 2) {
    return Orientation::rows;
  }
  if (is_whole && labels > 0 && rows.size() != parts.width) {
    if (labels == parts.width) return Orientation::columns;
    if (labels == rows.size()) return Orientation::rows;
  }
  return by_shape == Orientation::unclear && down == ColumnLook::counter && !is_numbered
             ? Orientation::likely_columns
             : by_shape;
}

}  // namespace scalpfield
