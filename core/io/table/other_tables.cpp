#include "io/table/other_tables.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include "base/message.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

using ColumnCells = std::vector<std::string_view>;

std::vector<ColumnCells> cells_by_column(std::span<const std::string_view> lines,
                                         const Dialect& dialect, std::size_t width) {
  std::vector<ColumnCells> columns(width);
  for (std::string_view line : lines) {
    if (is_comment(line) || trim(line).empty()) continue;
    for (ColumnCells& column : columns) column.push_back(take_cell(line, dialect));
  }
  return columns;
}

std::set<std::string_view> distinct_cells(const ColumnCells& cells) {
  return {cells.begin(), cells.end()};
}

bool are_electrodes(const std::set<std::string_view>& names) {
  return 2 * std::count_if(names.begin(), names.end(), names_electrode) > std::ssize(names);
}

bool names_channel_column(const std::string& name) {
  const std::string lower = lower_case(name);
  return lower.starts_with("ch") || contains(lower, "electrode") || contains(lower, "sensor");
}

/// Whether `inner` starts again exactly where `outer` changes, as the digits of a number do.
bool counts_within(const std::vector<double>& inner, const std::vector<double>& outer) {
  if (inner.size() != outer.size() || inner.size() < 8) return false;
  bool starts_again = false;
  for (std::size_t i = 1; i < inner.size(); ++i) {
    const bool changes = outer[i] != outer[i - 1];
    if (changes ? inner[i] >= inner[i - 1] : inner[i] <= inner[i - 1]) return false;
    starts_again |= changes;
  }
  return starts_again;
}

/// The column that tells which channel the value at the end of each row is of, if there is one.
std::optional<std::size_t> find_channel_column(const TablePlan& plan,
                                               std::span<const std::string_view> lines) {
  constexpr std::size_t most_keys = 6;
  const std::size_t keys = std::min(plan.columns.size() - 1, most_keys);
  const bool is_narrow = plan.columns.size() <= most_keys + 1;
  const std::vector<ColumnCells> cells = cells_by_column(lines, plan.dialect, keys);
  std::vector<std::vector<double>> numbers;
  for (std::size_t i = 0; i < keys; ++i) {
    const TableColumn& column = plan.columns[i];
    numbers.push_back(is_narrow ? numbers_in_cells(cells[i], plan.dialect) : std::vector<double>{});
    if (role_of_name(column.name) != ColumnRole::channel) continue;
    if (column.look != ColumnLook::text && !names_channel_column(column.name)) continue;
    const std::set<std::string_view> names = distinct_cells(cells[i]);
    // Codes of events, such as T1 and T2, can pass for a few electrodes.
    const bool is_named = column.look == ColumnLook::text && are_electrodes(names) &&
                          (is_narrow || std::count_if(names.begin(), names.end(), names_site) > 3);
    const bool is_numbered = column.look != ColumnLook::text && !numbers[i].empty() &&
                             are_whole(numbers[i]) && 2 * names.size() <= cells[i].size() &&
                             !names_channel_column(plan.columns[keys].name);
    if (is_named || is_numbered) return i;
  }
  if (plan.has_header || !is_narrow) return std::nullopt;
  // Several channels beside a trial and a sample number are no long form.
  const auto is_key = [&](std::size_t i) {
    return are_whole(numbers[i]) && 4 * distinct_cells(cells[i]).size() < cells[i].size();
  };
  for (std::size_t inner = 0; inner < keys; ++inner) {
    for (std::size_t outer = 0; outer < keys; ++outer) {
      if (!counts_within(numbers[inner], numbers[outer])) continue;
      bool are_keys = true;
      for (std::size_t i = 0; i < keys; ++i) are_keys &= i == inner || i == outer || is_key(i);
      if (!are_keys) continue;
      return distinct_cells(cells[inner]).size() < distinct_cells(cells[outer]).size() ? inner
                                                                                       : outer;
    }
  }
  return std::nullopt;
}

}  // namespace

void refuse_list(const std::string& file, std::span<const std::string_view> rows,
                 const TableParts& parts, const Dialect& dialect, bool in_rows) {
  const auto has = [&](auto test) {
    return std::any_of(parts.header.begin(), parts.header.end(), test);
  };
  const bool is_short = in_rows && parts.width <= 5 && rows.size() > parts.width;
  const bool has_traits = has(names_trait);
  if (!is_short && !has_traits) return;
  const std::set<std::string_view> names = distinct_cells(cells_by_column(rows, dialect, 1)[0]);
  if (is_short && !has_traits && are_electrodes(names)) {
    throw Error(ErrorCode::unknown_format,
                message(file, " has a name and a few numbers on each line, like a list of ",
                        "electrode positions, not a recording. Open a recording, and give this ",
                        "file as its montage."));
  }
  const bool has_signals = has([](const std::string& name) {
    return names_electrode(name) || role_of_name(name) == ColumnRole::time;
  });
  // A recording can carry its participant's age on every line, but then its first column repeats
  // or is a long count.
  if (!is_short && (has_signals || 10 * names.size() < 9 * rows.size() || rows.size() > 2000))
    return;
  throw Error(ErrorCode::unknown_format,
              message(file, " is not a recording: each line has a name and a few facts, as in ",
                      excerpt(rows.front()), ". Open a table that has a column or a row of ",
                      "samples for each channel."));
}

void refuse_long_form(const TablePlan& plan, std::span<const std::string_view> lines) {
  if (std::any_of(plan.columns.begin(), plan.columns.end(),
                  [](auto& column) { return names_electrode(column.name); }))
    return;
  std::optional<std::size_t> found;
  for (std::size_t i = plan.columns.size(); i-- > 0;) {
    const TableColumn& column = plan.columns[i];
    if (column.look == ColumnLook::text && names_channel_column(column.name)) found = i;
  }
  if (!found) found = find_channel_column(plan, lines);
  if (!found) return;
  const std::string& name = plan.columns[*found].name;
  throw Error(ErrorCode::unsupported_file,
              message(plan.file, " has one value on each row, with its channel in ",
                      name.empty() ? plan.describe(*found) : "the column " + excerpt(name),
                      ". Pivot it, so that each channel has a column."));
}

}  // namespace scalpfield
