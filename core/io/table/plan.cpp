#include "io/table/plan.hpp"

#include <algorithm>
#include <utility>

#include "base/message.hpp"
#include "geometry/labels.hpp"
#include "io/channels.hpp"
#include "io/limits.hpp"
#include "io/table/devices.hpp"
#include "io/table/other_tables.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

using CellRows = std::vector<std::vector<std::string_view>>;

CellRows first_cell_rows(std::span<const std::string_view> lines, const TablePlan& plan) {
  constexpr std::size_t most_rows = 512;
  CellRows rows;
  for (const std::string_view line : lines) {
    if (rows.size() == most_rows) break;
    std::vector<std::string_view> cells = split_cells(line, plan.dialect);
    if (!cells.empty() && !is_comment(line)) rows.push_back(std::move(cells));
  }
  return rows;
}

/// The widest that is not rare: a marker column is mostly empty, and a garbled row is too long.
std::size_t table_width(const CellRows& rows, bool allows_rare) {
  std::vector<std::size_t> widths;
  widths.reserve(rows.size());
  for (const auto& row : rows) widths.push_back(row.size());
  std::sort(widths.begin(), widths.end());
  if (widths.empty()) return 0;
  const std::size_t usual = widths[widths.size() * 3 / 4];
  return allows_rare && widths.back() == usual + 1 ? usual + 1 : usual;
}

void describe_columns(TablePlan& plan, std::vector<std::string> names, const CellRows& rows) {
  plan.has_header = !names.empty();
  const std::size_t width = table_width(rows, !plan.has_header);
  check_limit(plan.file, static_cast<std::int64_t>(std::max(width, names.size())), most_columns,
              "columns");
  plan.columns.resize(std::max(width, names.size()));
  std::vector<std::string_view> cells(rows.size());
  for (std::size_t i = 0; i < plan.columns.size(); ++i) {
    for (std::size_t row = 0; row < rows.size(); ++row)
      cells[row] = i < rows[row].size() ? rows[row][i] : "";
    plan.columns[i].look = look_of_cells(cells, plan.dialect);
    plan.columns[i].traits = traits_of_numbers(numbers_in_cells(cells, plan.dialect));
  }
  if (plan.has_header && width > names.size()) {
    // R writes row numbers with no name above them. Any other mismatch could shift the labels.
    const bool has_row_names =
        width == names.size() + 1 &&
        (plan.columns[0].look == ColumnLook::counter || looks_like_time(plan.columns[0].look));
    const bool ends_in_text =
        std::all_of(plan.columns.begin() + std::ssize(names), plan.columns.end(), [](auto& column) {
          return column.look == ColumnLook::text || column.look == ColumnLook::empty;
        });
    if (has_row_names && !ends_in_text && role_of_name(names[0]) == ColumnRole::channel) {
      names.insert(names.begin(), "");
    } else if (!ends_in_text) {
      throw Error(ErrorCode::damaged_file,
                  message(plan.file, " has ", names.size(), " names in its header but ", width,
                          " cells in its rows, so the names cannot be matched. Name every column; ",
                          "or, if commas are also its decimal marks, save it with semicolons."));
    }
  }
  for (std::size_t i = 0; i < names.size(); ++i) plan.columns[i].name = names[i];
}

/// A named column that starts without a value may be a channel or may hold remarks, so this reads
/// on.
void look_further(TablePlan& plan, std::span<const std::string_view> lines, const MoreLines& more) {
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < plan.columns.size(); ++i) {
    const TableColumn& column = plan.columns[i];
    if (column.look == ColumnLook::empty && !column.name.empty() && !names_electrode(column.name) &&
        role_of_name(column.name) == ColumnRole::channel) {
      open.push_back(i);
    }
  }
  std::vector<bool> says_none(plan.columns.size());
  const auto look_at = [&](std::string_view line) {
    if (open.empty() || is_comment(line)) return;
    const std::vector<std::string_view> cells = split_cells(line, plan.dialect);
    std::erase_if(open, [&](std::size_t i) {
      if (i >= cells.size() || cells[i] == plan.columns[i].name) return false;
      says_none[i] = says_none[i] || lower_case(cells[i]) == "none";
      if (is_missing_cell(cells[i])) return false;
      plan.columns[i].look = is_value_cell(cells[i]) ? ColumnLook::numbers : ColumnLook::text;
      return true;
    });
  };
  std::for_each(lines.begin(), lines.end(), look_at);
  constexpr int most_blocks = 16;
  bool is_at_end = false;
  for (int block = 0; block < most_blocks && !open.empty() && !is_at_end; ++block) {
    const std::string text = more();
    is_at_end = text.empty();
    for (std::string_view rest = text; !rest.empty();) look_at(take_line(rest));
  }
  for (const std::size_t i : open) {
    if (says_none[i] || !is_at_end) plan.columns[i].look = ColumnLook::text;
  }
}

/// `has_axes` is false for a test pattern, in which most columns rise evenly.
ColumnRole role_of_column(const TableColumn& column, bool is_first, bool has_axes) {
  const bool is_leading = is_first && has_axes;
  const ColumnRole by_name = role_of_name(column.name);
  if (by_name == ColumnRole::time &&
      (column.look == ColumnLook::text || column.look == ColumnLook::empty)) {
    return ColumnRole::ignored;
  }
  if (column.look == ColumnLook::clock || column.look == ColumnLook::epoch) return ColumnRole::time;
  // Above channels in rows, the times stand in a row called "label" or the like.
  if (is_leading && by_name == ColumnRole::events && column.look == ColumnLook::ramp)
    return ColumnRole::time;
  if (by_name != ColumnRole::channel || names_site(column.name)) return by_name;
  // "Column 1" and "ch0" may be anything, but it takes more than a few values to overrule a name.
  const bool counts_up = has_axes && column.traits.counts_up;
  if (names_electrode(column.name) && !counts_up && column.look != ColumnLook::text) return by_name;
  if (is_leading && column.look == ColumnLook::ramp) return ColumnRole::time;
  if (counts_up || (is_leading && column.look == ColumnLook::counter)) return ColumnRole::ignored;
  const bool is_blank = column.look == ColumnLook::empty && column.name.empty();
  return column.look == ColumnLook::text || is_blank ? ColumnRole::ignored : ColumnRole::channel;
}

void assign_roles(TablePlan& plan) {
  const auto even = std::count_if(plan.columns.begin(), plan.columns.end(), [](auto& column) {
    return column.look == ColumnLook::ramp || column.look == ColumnLook::counter;
  });
  const bool has_axes = even <= 2 || 2 * even <= std::ssize(plan.columns);
  bool is_first = true;
  for (TableColumn& column : plan.columns) {
    column.role = role_of_column(column, is_first, has_axes);
    is_first &= column.role == ColumnRole::ignored;
    column.label = parse_column_name(column.name).label;
    column.kind = channel_kind(column.label);
  }
}

/// The columns that an item of the `columns` setting stands for.
std::pair<std::int64_t, std::int64_t> find_column_range(const TablePlan& plan,
                                                        const std::string& item) {
  const std::vector<std::string_view> ends = split(item, '-');
  const auto first = parse_integer(ends.front());
  const auto last = parse_integer(ends.back());
  if (ends.size() <= 2 && first && last && 1 <= *first && *first <= *last &&
      *last <= std::ssize(plan.columns)) {
    return {*first - 1, *last};
  }
  std::vector<std::string> names;
  for (const TableColumn& column : plan.columns) {
    const std::int64_t index = &column - plan.columns.data();
    if (!item.empty() && (lower_case(column.name) == lower_case(item) ||
                          lower_case(column.label) == lower_case(item))) {
      return {index, index + 1};
    }
    if (!column.name.empty()) names.push_back(column.name);
  }
  throw Error(
      ErrorCode::invalid_argument,
      message(plan.file, " has no column ", excerpt(item), ". Give numbers from 1 to ",
              plan.columns.size(), names.empty() ? "" : " or names: ", list_names(names, 40), "."),
      "columns");
}

void choose_channels(TablePlan& plan, const std::vector<std::string>& chosen) {
  for (TableColumn& column : plan.columns) {
    if (column.role != ColumnRole::channel) continue;
    if (chosen.empty()) plan.channels.push_back(static_cast<int>(&column - plan.columns.data()));
    if (!chosen.empty()) column.role = ColumnRole::ignored;
  }
  for (const std::string& item : chosen) {
    for (auto [i, end] = find_column_range(plan, item); i < end; ++i) {
      if (std::exchange(plan.columns[i].role, ColumnRole::channel) == ColumnRole::channel) continue;
      plan.channels.push_back(static_cast<int>(i));
    }
  }
  check_limit(plan.file, std::ssize(plan.channels), most_channels, "channels",
              "Choose some of its columns.");
  if (!plan.channels.empty()) return;
  std::vector<std::string> names;
  names.reserve(plan.columns.size());
  for (std::size_t i = 0; i < plan.columns.size(); ++i) names.push_back(plan.describe(i));
  throw Error(ErrorCode::needs_answer,
              message(plan.file, " has no column that looks like EEG among ", list_names(names),
                      ". It may be a list of events or of band powers. If it is a recording, give "
                      "its columns."),
              "columns");
}

/// Of several times, numbers are finer than a formatted copy, and a nameless ramp may be a counter.
void choose_time(TablePlan& plan) {
  const auto rank = [](const TableColumn& column) {
    if (column.look == ColumnLook::ramp && column.name.empty()) return 1;
    return column.look == ColumnLook::clock ? 2 : 3;
  };
  for (TableColumn& column : plan.columns) {
    if (column.role != ColumnRole::time) continue;
    column.role = ColumnRole::ignored;
    if (!plan.time || rank(column) > rank(plan.columns[*plan.time])) {
      plan.time = static_cast<int>(&column - plan.columns.data());
    }
  }
  if (plan.time) plan.columns[*plan.time].role = ColumnRole::time;
  if (!plan.time || plan.rate) return;
  plan.rate = rate_in_name(plan.columns[*plan.time].name);
}

/// The user's unit comes first, then a column's own, then the file's.
void settle_table_units(TablePlan& plan, const TableLayout& layout,
                        const ReadingSettings& settings) {
  const std::optional<Unit> given = given_unit(settings);
  const std::optional<Unit> of_file = parse_unit(plan.unit);
  for (std::size_t i = 0; i < plan.columns.size(); ++i) {
    TableColumn& column = plan.columns[i];
    const std::string under = i < layout.units.size() && !plan.in_rows ? layout.units[i] : "";
    if (column.role == ColumnRole::time && !under.empty()) column.name += " (" + under + ")";
    if (column.role != ColumnRole::channel) continue;
    const std::string own = parse_unit(under) ? under : parse_column_name(column.name).unit_text;
    if (plan.unit.empty() && column.kind == "eeg") plan.unit = own;
    column.unit = given.value_or(parse_unit(own).value_or(of_file.value_or(Unit{})));
    column.unit.scale /= layout.preamble.steps_per_unit;
  }
  if (given) plan.unit = settings.unit;
}

void report_columns(TablePlan& plan) {
  std::vector<std::string> left_out, counting;
  for (std::size_t i = 0; i < plan.columns.size(); ++i) {
    const TableColumn& column = plan.columns[i];
    const bool is_blank = column.look == ColumnLook::empty && column.name.empty();
    if (column.role == ColumnRole::ignored && !is_blank) left_out.push_back(plan.describe(i));
    if (column.role == ColumnRole::channel && column.kind == "eeg" && column.traits.counts_up)
      counting.push_back(plan.describe(i));
  }
  if (!counting.empty()) {
    plan.warnings.push_back(message("Read as EEG, though the values count up as a counter or a ",
                                    "clock does: ", list_names(counting), ". Check the columns."));
  }
  if (!left_out.empty())
    plan.warnings.push_back(message("Not read as channels: ", list_names(left_out), "."));
}

}  // namespace

std::string TablePlan::describe(std::size_t column) const {
  const std::string& name = columns[column].name;
  return name.empty() ? message(in_rows ? "row " : "column ", column + 1) : name;
}

void plan_table(TablePlan& plan, const TableLayout& layout, std::span<const std::string_view> lines,
                const MoreLines& more, const ReadingSettings& settings) {
  plan.rate = layout.preamble.rate;
  plan.rate_source = "the file's header";
  plan.first_time = layout.preamble.first_time;
  plan.unit = layout.preamble.unit;
  // An .info file names only the EEG, so its labels wait until those columns are known.
  const bool names_all = layout.header.empty() && layout.preamble.device != "Neuroelectrics";
  describe_columns(plan, names_all ? layout.preamble.labels : layout.header,
                   first_cell_rows(lines, plan));
  if (plan.columns.empty())
    throw Error(ErrorCode::damaged_file, message(plan.file, " has no samples. Export it again."));
  look_further(plan, lines, more);
  if (settings.columns.empty()) refuse_long_form(plan, lines);
  assign_roles(plan);
  apply_device(plan, layout.preamble, settings);
  choose_channels(plan, settings.columns);
  choose_time(plan);
  settle_table_units(plan, layout, settings);
  report_columns(plan);
}

}  // namespace scalpfield
