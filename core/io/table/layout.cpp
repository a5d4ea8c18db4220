#include "io/table/layout.hpp"

#include <algorithm>
#include <utility>

#include "base/message.hpp"
#include "io/limits.hpp"
#include "io/table/column_names.hpp"
#include "io/table/dialect.hpp"
#include "io/table/header.hpp"
#include "io/table/orientation.hpp"
#include "io/table/other_tables.hpp"
#include "io/table/table_text.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

/// The start of a file as lines, which point into `text`.
struct FileHead {
  std::string text;
  std::vector<std::string_view> lines;
  bool is_whole = false;
};

void read_head(FileHead& head, ByteSource& source, Encoding& encoding) {
  constexpr std::size_t most_lines = 20000;
  std::string bytes = read_start(source, most_line_bytes + (1 << 18));
  head.is_whole = std::ssize(bytes) == source.size();
  encoding = detect_encoding(bytes);
  head.text = narrow_text(bytes.substr(encoding.mark_bytes), encoding);
  normalise_line_ends(head.text);
  std::string_view rest = head.text;
  while (!rest.empty() && head.lines.size() < most_lines) head.lines.push_back(take_line(rest));
  head.is_whole &= rest.empty();
  // The last line is cut off, and of use only if it is a channel's long row.
  if (!head.is_whole && !head.lines.empty() && head.lines.back().size() < head.text.size() / 2) {
    head.lines.pop_back();
  }
}

/// Where a line of the head begins in the file.
std::int64_t offset_in_file(const FileHead& head, std::size_t line, const Encoding& encoding) {
  const std::string_view before(head.text.data(), head.lines[line].data() - head.text.data());
  if (encoding.width == 1) return encoding.mark_bytes + std::ssize(before);
  std::int64_t units = 0;
  for (const unsigned char byte : before) {
    units += ((byte & 0xC0) != 0x80) + (byte >= 0xF0 && encoding.width == 2);
  }
  return encoding.mark_bytes + units * encoding.width;
}

[[noreturn]] void fail_without_rows(const FileHead& head, const TableParts& parts,
                                    const std::string& file) {
  for (const std::string_view line : head.lines) {
    if (!head.is_whole && line.size() > head.text.size() / 2) fail_long_line(file);
  }
  const auto filled = std::count_if(head.lines.begin(), head.lines.end(), [](auto line) {
    return !trim(line).empty() && !is_comment(line);
  });
  if (std::any_of(parts.header.begin(), parts.header.end(), names_site) ||
      (filled == 1 && head.text.find_first_of(",;\t") != std::string::npos)) {
    throw Error(ErrorCode::damaged_file,
                message(file, " has a header but no samples. Export it again."));
  }
  throw Error(ErrorCode::unknown_format,
              message(file, " is text with no table of numbers in it, so it is not a recording. ",
                      "Scalpfield reads EDF, BDF, BrainVision, EEGLAB and text tables."));
}

/// Unquoted, "1,05,2,50" may be two numbers or four.
bool commas_may_be_decimal(std::span<const std::string_view> rows, const TableParts& parts,
                           const Dialect& dialect) {
  if (dialect.delimiter != ',' || dialect.spaced) return false;
  bool has_leading_zero = false;
  for (const std::string_view row : rows.first(std::min<std::size_t>(rows.size(), 200))) {
    if (row.find_first_of(".\"") != std::string_view::npos) return false;
    if (parts.width == 2 && contains(row, ",-")) return false;
    for (const std::string_view cell : split_cells(row, dialect)) {
      has_leading_zero |= cell.size() > 1 && cell[0] == '0' && parse_integer(cell);
    }
  }
  return parts.header.empty() ? has_leading_zero || (parts.width == 2 && parts.first_row == 1)
                              : parts.width > parts.header.size() + 1 ||
                                    (parts.header.size() == 1 && parts.width == 2);
}

void ask_about_layout(TableLayout& layout, const std::string& text, const std::string& setting) {
  if (!layout.question) layout.question = Error(ErrorCode::needs_answer, text, setting);
}

void settle_decimal_mark(TableLayout& layout, TableParts& parts,
                         std::span<const std::string_view> rows, const ReadingSettings& settings,
                         const std::string& file) {
  if (commas_may_be_decimal(rows, parts, layout.dialect) && settings.decimal != "point") {
    if (parts.width == 2 && (parts.header.size() == 1 || settings.decimal == "comma")) {
      layout.dialect.delimiter = '\t';
      parts.width = 1;
    } else {
      ask_about_layout(
          layout,
          message(file, " seems to use commas both between cells and as decimal marks, as in ",
                  excerpt(rows.front()), ", so its numbers cannot be told apart. Save it ",
                  "with semicolons or tabs, or say that its decimal mark is a point."),
          "decimal");
    }
  }
  const std::string_view unclear = find_decimal_mark(layout.dialect, rows, settings.decimal);
  if (!unclear.empty()) {
    ask_about_layout(layout,
                     message("In ", file, ", ", excerpt(unclear), " may have a decimal mark or a ",
                             "thousands mark. Say whether its decimal mark is a point or a comma."),
                     "decimal");
  }
}

void settle_orientation(TableLayout& layout, const TableParts& parts,
                        std::span<const std::string_view> rows, bool is_whole,
                        const ReadingSettings& settings, const std::string& file) {
  layout.in_rows =
      settings.orientation.empty() ? layout.preamble.in_rows : settings.orientation == "rows";
  if (!settings.orientation.empty() || !settings.board.empty() || layout.in_rows ||
      !layout.preamble.device.empty())
    return;
  const Orientation found =
      find_orientation(rows, is_whole, parts, layout.dialect, settings.labels.size());
  layout.in_rows = found == Orientation::rows || found == Orientation::likely_rows;
  if (is_whole && settings.columns.empty()) {
    refuse_list(file, rows, parts, layout.dialect, layout.in_rows);
  }
  const std::string shape = message(rows.size(), " rows of ", parts.width, " numbers");
  if (found == Orientation::unclear) {
    ask_about_layout(layout,
                     message(file, " has ", shape, " and no names, so its channels may be the ",
                             "columns or the rows. Give the orientation."),
                     "orientation");
  } else if (found == Orientation::likely_rows || found == Orientation::likely_columns) {
    layout.warnings.push_back(message("The table has ", shape, ", so each ",
                                      layout.in_rows ? "row" : "column",
                                      " is taken to be a channel."));
  } else if (layout.in_rows) {
    layout.warnings.emplace_back("Each row is read as a channel.");
  }
}

/// Channels in rows can have their names on one line above them, as in BESA's .avr.
void take_names_of_rows(TableLayout& layout, TableParts& parts, std::size_t rows, bool is_whole,
                        const ReadingSettings& settings) {
  const std::vector<std::string>& names = parts.header;
  const bool fits_rows =
      is_whole && rows >= 4 && names.size() == rows &&
      (rows > parts.width + 1 || rows + 1 < parts.width) &&
      std::all_of(names.begin(), names.end(), [](auto& name) { return !is_value_cell(name); }) &&
      2 * std::count_if(names.begin(), names.end(), names_electrode) > std::ssize(names);
  if (settings.orientation == "columns" || (!fits_rows && !layout.preamble.in_rows)) return;
  if (!layout.preamble.in_rows) layout.warnings.emplace_back("Each row is read as a channel.");
  layout.preamble.in_rows = true;
  layout.preamble.labels = std::exchange(parts.header, {});
}

/// Under BESA's first line, the next has the labels if it is not all numbers, whatever their count.
TableParts find_besa_parts(std::span<const std::string_view> lines, const Dialect& dialect,
                           const Preamble& preamble) {
  TableParts parts;
  const auto skip_blank_lines = [&] {
    while (parts.first_row < lines.size() && split_cells(lines[parts.first_row], dialect).empty())
      ++parts.first_row;
    return parts.first_row < lines.size();
  };
  parts.first_row = parts.preamble_lines = 1;
  if (!skip_blank_lines()) return parts;
  const std::vector<std::string_view> cells = split_cells(lines[parts.first_row], dialect);
  const auto is_label = [](auto cell) { return !is_value_cell(cell) && !is_missing_cell(cell); };
  const auto counts_channels = [&] {
    return std::ssize(cells) == preamble.channels && cells[0] == "1" &&
           cells.back() == message(cells.size());
  };
  if (std::any_of(cells.begin(), cells.end(), is_label) || counts_channels()) {
    for (const std::string_view cell : cells) parts.header.push_back(cell_text(cell));
    ++parts.first_row;
  }
  if (skip_blank_lines()) parts.width = split_cells(lines[parts.first_row], dialect).size();
  return parts;
}

void keep_first_rows(TableLayout& layout, std::span<const std::string_view> rows) {
  constexpr std::size_t most_rows = 20;
  const std::size_t most_cells = layout.in_rows ? 64 : most_columns;
  if (!layout.header.empty()) {
    const std::size_t count = std::min(layout.header.size(), most_cells);
    layout.first_rows.emplace_back(layout.header.begin(), layout.header.begin() + count);
  }
  for (std::string_view row : rows.first(std::min(rows.size(), most_rows))) {
    std::vector<std::string>& cells = layout.first_rows.emplace_back();
    while (!row.empty() && cells.size() < most_cells)
      cells.push_back(cell_text(take_cell(row, layout.dialect)));
  }
}

}  // namespace

TableLayout find_layout(ByteSource& source, const ReadingSettings& settings) {
  const std::string& file = source.name();
  TableLayout layout;
  FileHead head;
  read_head(head, source, layout.encoding);
  const std::span<const std::string_view> lines = head.lines;
  const std::optional<Preamble> besa =
      lines.empty() ? std::nullopt : parse_besa_line(lines[0], file);
  layout.dialect = choose_delimiter(lines.subspan(besa ? 1 : 0), settings.decimal);
  TableParts parts =
      besa ? find_besa_parts(lines, layout.dialect, *besa) : find_parts(lines, layout.dialect);
  if (parts.first_row == lines.size()) fail_without_rows(head, parts, file);

  std::vector<std::string_view> rows;
  for (const std::string_view line : lines.subspan(parts.first_row)) {
    if (!is_comment(line) && line.find_first_not_of(" \t,;|") != std::string_view::npos)
      rows.push_back(line);
  }
  if (rows.empty()) fail_without_rows(head, parts, file);
  std::vector<std::string_view> above(lines.begin(), lines.begin() + parts.preamble_lines);
  above.emplace_back(parts.remarks);
  layout.preamble = besa ? *besa : parse_preamble(above);
  take_names_of_rows(layout, parts, rows.size(), head.is_whole, settings);
  settle_decimal_mark(layout, parts, rows, settings, file);
  settle_orientation(layout, parts, rows, head.is_whole, settings, file);
  if (!layout.in_rows) {
    check_limit(file, std::max(parts.width, parts.header.size()), most_columns, "columns");
  }
  if (!parts.header.empty() && !is_utf8(lines[parts.preamble_lines])) {
    layout.warnings.push_back(code_page_warning("The header"));
  }
  layout.header = parts.header;
  layout.units = parts.units;
  layout.start = offset_in_file(head, parts.first_row, layout.encoding);
  layout.lines_before = static_cast<std::int64_t>(parts.first_row);
  keep_first_rows(layout, rows);
  return layout;
}

}  // namespace scalpfield
