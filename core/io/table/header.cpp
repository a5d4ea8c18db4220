#include "io/table/header.hpp"

#include <algorithm>

#include "base/quantile.hpp"
#include "io/table/column_names.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

struct CellCounts {
  std::size_t cells = 0;
  std::size_t values = 0;
  std::size_t texts = 0;
  bool starts_with_value = false;
};

/// Blank, or a line of dashes.
bool is_rule(std::string_view line) {
  return line.find_first_not_of(" \t,;|-=_\"") == std::string_view::npos;
}

CellCounts count_cells(std::string_view line, const Dialect& dialect) {
  CellCounts counts;
  if (is_comment(line)) return counts;
  for (const std::string_view cell : split_cells(line, dialect)) {
    const bool is_value = is_value_cell(cell);
    if (counts.cells++ == 0) counts.starts_with_value = is_value;
    counts.values += is_value;
    counts.texts += !is_value && !is_missing_cell(cell);
  }
  return counts;
}

/// The median of each count, over a spread of the lines that hold numbers.
CellCounts usual_counts(std::span<const std::string_view> lines, const Dialect& dialect) {
  std::vector<CellCounts> rows;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const CellCounts counts = count_cells(lines[i], dialect);
    if (counts.values == 0) continue;
    rows.push_back(counts);
    i += lines.size() / 32;
  }
  if (rows.empty()) return {};
  const auto median = [&](std::size_t CellCounts::*count) {
    std::vector<double> counts(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) counts[i] = static_cast<double>(rows[i].*count);
    return static_cast<std::size_t>(quantile(counts, upper_middle));
  };
  return {median(&CellCounts::cells), median(&CellCounts::values), median(&CellCounts::texts)};
}

/// "0,1,2,3" or "1,2,3,4", as data frames name their columns; the first may be a name or blank.
bool is_numbering(std::string_view line, const Dialect& dialect) {
  const std::vector<std::string_view> cells = split_cells(line, dialect);
  const std::size_t from = !cells.empty() && !is_value_cell(cells[0]);
  if (cells.size() < from + 3 || (cells[from] != "0" && cells[from] != "1")) return false;
  for (std::size_t i = from; i < cells.size(); ++i) {
    if (cells[i] != std::to_string(i - from + (cells[from] == "1"))) return false;
  }
  return true;
}

/// A header whose names are mostly numbers looks like a row. What is above or below gives it away.
bool is_numeric_header(std::span<const std::string_view> lines, std::size_t at,
                       const Dialect& dialect) {
  if (at + 1 >= lines.size()) return false;
  std::string_view line = lines[at];
  const std::string_view name = take_cell(line, dialect);
  if (!is_value_cell(name) && role_of_name(name) == ColumnRole::time &&
      count_cells(lines[at + 1], dialect).starts_with_value) {
    return true;
  }
  return is_numbering(lines[at], dialect) && !is_numbering(lines[at + 1], dialect) &&
         (at == 0 || is_comment(lines[at - 1]));
}

std::size_t find_first_row(std::span<const std::string_view> lines, const Dialect& dialect,
                           const CellCounts& usual) {
  std::size_t first = 0;
  for (; first < lines.size(); ++first) {
    const CellCounts counts = count_cells(lines[first], dialect);
    if (2 * counts.values > usual.values && counts.texts <= usual.texts + counts.values / 2) break;
  }
  // The first samples may be mostly missing, or be events.
  for (std::size_t i = first; first < lines.size() && i-- > 0;) {
    if (is_rule(lines[i])) continue;
    const CellCounts counts = count_cells(lines[i], dialect);
    const auto delimiters = std::count(lines[i].begin(), lines[i].end(), dialect.delimiter);
    const bool is_row = counts.texts <= (counts.starts_with_value ? usual.texts + 1 : 0) &&
                        2 * static_cast<std::size_t>(delimiters + 1) > usual.cells;
    if (counts.cells > 0 && !is_row) break;
    if (counts.cells > 0) first = i;
  }
  return first;
}

std::vector<std::string> texts_of_line(std::string_view line, const Dialect& dialect) {
  if (is_comment(line)) line.remove_prefix(std::min(line.find_first_not_of("#%/ "), line.size()));
  std::vector<std::string> texts;
  for (const std::string_view cell : split_cells(line, dialect)) texts.push_back(cell_text(cell));
  return texts;
}

bool is_units_row(std::vector<std::string>& cells) {
  for (std::string& cell : cells)
    std::erase_if(cell, [](char c) { return contains("()[]", {&c, 1}); });
  const auto units = std::count_if(cells.begin(), cells.end(),
                                   [](auto& cell) { return parse_unit(cell).has_value(); });
  return units > 0 && 2 * (units + 1) >= std::ssize(cells);
}

/// A title can have as many words as the table has columns, so names count for more than widths.
bool is_header(const std::vector<std::string>& cells, std::size_t width, bool needs_names) {
  const auto count = [&](auto test) {
    return static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), test));
  };
  const std::size_t filled = count([](auto& cell) { return !cell.empty(); });
  const std::size_t known = count(
      [](auto& cell) { return names_electrode(cell) || role_of_name(cell) == ColumnRole::time; });
  const auto is_setting = [](const std::string& cell) {
    return cell.find_first_of(":=") != std::string::npos;
  };
  const auto sets_number = [&](const std::string& cell) {
    return is_setting(cell) && parse_number(cell.substr(cell.find_last_of(":=") + 1));
  };
  if (2 * count(is_setting) > filled && (count(sets_number) > 0 || cells.size() != width))
    return false;
  if (2 * known > filled && (filled > 1 || width == 1 || (width == 2 && names_site(cells[0]))))
    return true;
  return !needs_names && cells.size() + 1 >= width && 2 * filled > width;
}

/// Takes a date or a setting off the end of a header that is wider than its table.
std::string take_remarks(std::vector<std::string>& cells, std::size_t width) {
  const auto is_remark = [](const std::string& cell) {
    const bool is_date = is_digit(cell[0]) && cell.find_first_of("-/:") != std::string::npos;
    return is_date || contains(cell, "=") || (contains(cell, ":") && !names_electrode(cell));
  };
  std::string remarks;
  while (cells.size() > width && is_remark(cells.back())) {
    remarks.insert(0, cells.back() + ", ");
    cells.pop_back();
  }
  return remarks;
}

/// Some programs part the names with another delimiter than the numbers.
std::vector<std::string> names_under_other_delimiter(std::string_view line, std::size_t width) {
  for (const char delimiter : {',', ';', '\t', '|', ' '}) {
    std::vector<std::string> cells = texts_of_line(line, {delimiter});
    std::vector<std::string> names = cells;
    take_remarks(names, width);
    if (names.size() >= std::max<std::size_t>(width, 3) - 1 && names.size() <= width + 1 &&
        (delimiter != ' ' || names.size() == width) && is_header(names, width, true)) {
      return cells;
    }
  }
  return {};
}

}  // namespace

TableParts find_parts(std::span<const std::string_view> lines, const Dialect& dialect) {
  const CellCounts usual = usual_counts(lines, dialect);
  TableParts parts;
  parts.width = usual.cells;
  parts.first_row = parts.preamble_lines = find_first_row(lines, dialect, usual);
  if (is_numeric_header(lines, parts.first_row, dialect)) {
    parts.header = texts_of_line(lines[parts.first_row++], dialect);
    return parts;
  }

  // Blank lines, rules, comments and a row of units may lie between the header and the numbers.
  constexpr int most_lines_between = 4;
  int tried = 0;
  for (std::size_t i = parts.first_row; i-- > 0 && tried < most_lines_between;) {
    if (is_rule(lines[i])) continue;
    std::vector<std::string> cells = texts_of_line(lines[i], dialect);
    if (std::vector<std::string> units = cells; tried == 0 && is_units_row(units)) {
      parts.units = std::move(units);
      continue;
    }
    if (2 * cells.size() <= parts.width) {
      // A spreadsheet keeps such a header in one cell, and may save it in quotes.
      std::string_view line = lines[i];
      if (cells.size() == 1 && line.starts_with('"')) line = take_cell(line, dialect);
      std::vector<std::string> names = names_under_other_delimiter(line, parts.width);
      if (!names.empty()) cells = std::move(names);
    }
    std::string remarks = take_remarks(cells, parts.width);
    const bool is_remark = is_comment(lines[i]);
    const bool may_be_title = dialect.delimiter == ' ' && cells.size() != parts.width;
    if (is_header(cells, parts.width, is_remark || may_be_title || tried > 0) &&
        (!is_remark || cells.size() == parts.width)) {
      parts.header = std::move(cells);
      parts.remarks = std::move(remarks);
      parts.preamble_lines = i;
      break;
    }
    ++tried;
  }
  // Bare delimiters under the header may be missing samples, which the index decides.
  const auto is_bare = [&](std::string_view line) {
    return !line.empty() && line.find_first_not_of(dialect.delimiter) == std::string_view::npos;
  };
  while (!parts.header.empty() && parts.first_row < lines.size() &&
         is_bare(lines[parts.first_row - 1]))
    --parts.first_row;
  return parts;
}

}  // namespace scalpfield
