#include "io/electrodes/electrode_table.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/message.hpp"
#include "geometry/matching.hpp"
#include "io/electrodes/electrode_columns.hpp"
#include "io/electrodes/electrode_list.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

using ElectrodeRows = std::vector<ElectrodeRow>;

std::string_view cell_at(const ElectrodeRow& row, std::size_t column) {
  return column < row.cells.size() ? std::string_view(row.cells[column]) : "";
}

/// EEGLAB pads labels to four characters with dots.
std::string_view label_at(const ElectrodeRow& row, std::size_t column) {
  const std::string_view cell = cell_at(row, column);
  return cell.substr(0, cell.find_last_not_of('.') + 1);
}

/// Nothing if the row leaves its position blank.
std::optional<Position> position_at(const ElectrodeRow& row, const ElectrodeColumns& columns,
                                    const ElectrodeList& list) {
  std::vector<double> values;
  for (const std::size_t column : columns.values) {
    const std::string_view cell = cell_at(row, column);
    if (is_blank_cell(cell)) continue;
    const std::optional<double> value = parse_coordinate(cell);
    if (!value) list.fail(row.line, message(excerpt(cell), " is not a number. Correct it."));
    values.push_back(*value);
  }
  if (values.size() < columns.values.size()) return std::nullopt;
  return to_position(columns.coordinates, values);
}

/// The usual reading, unless the labels bear out another.
const ElectrodeColumns& choose_reading(const std::vector<ElectrodeColumns>& readings,
                                       const ElectrodeRows& rows, const ElectrodeList& list) {
  if (readings.size() == 1) return readings[0];
  for (const ElectrodeColumns& reading : readings) {
    if (reading.coordinates == Coordinates::flat) continue;
    ElectrodeList trial(list.name());
    std::vector<Electrode> electrodes;
    for (const ElectrodeRow& row : rows) {
      const std::optional<Position> position = position_at(row, reading, list);
      trial.add(label_at(row, reading.label), position);  // which applies the limits
      if (position) electrodes.push_back({std::string(label_at(row, reading.label)), *position});
    }
    const std::optional<double> misfit = label_misfit(electrodes);
    if (!misfit) return readings[0];
    if (*misfit < 25) return reading;
  }
  return readings[readings[1].coordinates == Coordinates::flat ? 1 : 0];
}

/// "1,234" beside "1.5" could be a thousands mark or a decimal one.
void check_decimal_marks(const ElectrodeRows& rows, const ElectrodeColumns& columns,
                         const ElectrodeList& list) {
  std::string_view with_point;
  std::string_view with_comma;
  for (const ElectrodeRow& row : rows) {
    for (const std::size_t column : columns.values) {
      if (contains(cell_at(row, column), ".")) with_point = cell_at(row, column);
      if (contains(cell_at(row, column), ",")) with_comma = cell_at(row, column);
    }
    if (with_point.empty() || with_comma.empty()) continue;
    list.fail(row.line, message("the numbers mix points and commas (", excerpt(with_point), ", ",
                                excerpt(with_comma), "). Save them with one decimal mark only."));
  }
}

[[noreturn]] void refuse_flat_file(const ElectrodeList& list) {
  throw Error(
      ErrorCode::bad_geometry,
      message(list.name(), " is a flat 2D layout, with x and y but no z. Give 3D ",
              "positions or a built-in montage; for an ECoG grid, add a z column of zeros."),
      "montage");
}

Montage read_rows(const ElectrodeRows& rows, const std::vector<ElectrodeColumns>& readings,
                  ElectrodeList list) {
  const ElectrodeColumns& columns = choose_reading(readings, rows, list);
  if (columns.coordinates == Coordinates::flat) refuse_flat_file(list);
  bool any_xy = false;
  for (const ElectrodeRow& row : rows) {
    const std::optional<Position> position = position_at(row, columns, list);
    const std::string_view label = label_at(row, columns.label);
    if (label.empty() && position) list.fail(row.line, "the position has no label. Add one.");
    if (const std::string word = lower_case(label);
        word == "total" || word == "sum" || word == "mean" || word == "average") {
      list.warn(message("The row ", excerpt(label), " of ", list.name(),
                        " is no electrode, and is left out."));
    } else if (!label.empty()) {
      list.add(label, position);
    }
    any_xy = any_xy || !is_blank_cell(cell_at(row, columns.values[1]));
  }
  if (list.empty() && any_xy) refuse_flat_file(list);
  check_decimal_marks(rows, columns, list);
  return std::move(list).finish(
      {columns.metres_per_unit, columns.coordinates != Coordinates::cartesian});
}

/// The rows under a header, without comments, repeats of the header and a row of units.
ElectrodeRows body_under(const ElectrodeRow& header, std::span<const ElectrodeRow> below,
                         std::vector<ElectrodeColumns>& readings, const ElectrodeList& list) {
  ElectrodeRows body;
  for (ElectrodeRow row : below) {
    if (row.comment || row.cells == header.cells) continue;
    std::string unit(cell_at(row, readings[0].values[0]));
    std::erase_if(unit, [](char c) { return c == '(' || c == ')' || c == '[' || c == ']'; });
    if (const std::optional<double> metres = length_unit(unit); metres && body.empty()) {
      readings[0].metres_per_unit = metres;
      continue;
    }
    // Runs of tabs line columns up.
    if (row.cells.size() > header.cells.size()) std::erase(row.cells, "");
    if (row.cells.size() > header.cells.size() && parse_coordinate(row.cells.back())) {
      list.fail(row.line, message("there are ", row.cells.size(), " fields under a header of ",
                                  header.cells.size(), ". If commas are also the decimal mark, or ",
                                  "labels hold spaces, save it with semicolons or tabs."));
    }
    body.push_back(std::move(row));
  }
  return body;
}

/// A recording's rows can have the same shapes, but not a distinct name in each.
bool has_names(const ElectrodeRows& rows, std::size_t column) {
  std::set<std::string_view> names;
  for (const ElectrodeRow& row : rows) {
    const std::string_view label = cell_at(row, column);
    const bool clock_time = std::count(label.begin(), label.end(), ':') > 0 && is_digit(label[0]);
    if (!label.empty() && !clock_time) names.insert(label);
  }
  return 2 * names.size() > rows.size();
}

/// Bare numbers are positions only if they lie on a head, as samples do not.
bool is_round(const Montage& montage) {
  std::vector<double> lengths;
  lengths.reserve(montage.electrodes.size());
  for (const auto& [label, at] : montage.electrodes) {
    lengths.push_back(std::hypot(at[0], at[1], at[2]));
  }
  const auto [least, most] = std::minmax_element(lengths.begin(), lengths.end());
  const auto on_left = std::count_if(montage.electrodes.begin(), montage.electrodes.end(),
                                     [](const Electrode& point) { return point.position[0] < 0; });
  return lengths.size() >= 16 && *least > 0.4 * *most && 4 * on_left > std::ssize(lengths) &&
         4 * on_left < 3 * std::ssize(lengths);
}

/// A list of people also has a name and a few numbers in each row. Positions go to both sides of
/// zero, or have the labels of electrodes. `is_titled` is for columns with names of other things.
bool may_be_positions(const ElectrodeRows& rows, const ElectrodeColumns& columns, bool is_titled) {
  const auto is_signed = [&](std::size_t column) {
    return std::any_of(rows.begin(), rows.end(), [&](const ElectrodeRow& row) {
      return parse_coordinate(cell_at(row, column)).value_or(0) < 0;
    });
  };
  if (std::count_if(columns.values.begin(), columns.values.end(), is_signed) >= 2) return true;
  std::vector<std::string> labels;
  std::size_t numbered = 0;
  for (const ElectrodeRow& row : rows) {
    const std::string& label = labels.emplace_back(label_at(row, columns.label));
    numbered += std::any_of(label.begin(), label.end(), is_digit);
  }
  // P1 to P10 are sites, and participants too.
  const bool is_one_row = std::all_of(labels.begin(), labels.end(), [&](const std::string& label) {
    return label.substr(0, 1) == labels[0].substr(0, 1);
  });
  if (!is_one_row && std::ptrdiff_t{2} * count_standard_sites(labels) > std::ssize(labels))
    return true;
  return !is_titled && 2 * numbered > labels.size();
}

std::optional<Montage> read_without_header(ElectrodeRows rows, ElectrodeList list) {
  std::erase_if(rows, [](const ElectrodeRow& row) { return row.comment; });
  const std::size_t first_width = rows.empty() ? 0 : rows[0].cells.size();
  std::vector<std::string> shapes;
  std::map<std::string, std::size_t> counts;
  std::string shape;
  for (ElectrodeRow& row : rows) {
    shapes.push_back(shape_of_row(row));
    if (shapes.back().size() > 2 && ++counts[shapes.back()] > counts[shape]) shape = shapes.back();
  }
  if (counts[shape] < 3 || 2 * counts[shape] < rows.size()) return std::nullopt;
  ElectrodeRows body;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (shapes[i] == shape) body.push_back(rows[i]);
  }
  const std::vector<ElectrodeColumns> readings = columns_from_shape(shape, body);
  if (readings.empty() || !has_names(body, readings[0].label)) return std::nullopt;
  const bool is_titled = shapes[0] == "T" && first_width == shape.size();
  if (!may_be_positions(body, readings[0], is_titled)) return std::nullopt;
  const bool bare = shape == "NNNN" || shape == "TNNNN";
  if (bare && (body.size() > 1024 || body.size() + 1 < rows.size())) return std::nullopt;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (shapes[i] == shape) continue;
    std::string word_shape = shapes[i];
    // Among names, a label can be a number.
    if (word_shape.size() == shape.size()) word_shape[readings[0].label] = 'T';
    const auto numbers = std::count(shapes[i].begin(), shapes[i].end(), 'N');
    if (word_shape == shape) {
      body.push_back(rows[i]);
    } else if (numbers >= 2 || (numbers == 1 && rows[i].line > body[0].line)) {
      if (bare) return std::nullopt;
      list.fail(rows[i].line, message("the row that starts with ", excerpt(rows[i].cells[0]),
                                      " does not have the others' columns. Correct or remove it."));
    } else if (rows[i].line > body[0].line && !bare) {
      list.add(rows[i].cells[0], std::nullopt);
    }
  }
  std::sort(body.begin(), body.end(), [](const auto& a, const auto& b) { return a.line < b.line; });
  Montage montage = read_rows(body, readings, std::move(list));
  if (bare && !is_round(montage)) return std::nullopt;
  return montage;
}

}  // namespace

std::optional<Montage> read_electrode_table(std::string_view text, const std::string& name) {
  ElectrodeRows rows = split_electrode_rows(text);
  ElectrodeList list(name);
  for (std::size_t i = 0; i < std::min<std::size_t>(rows.size(), 100); ++i) {
    const auto below = std::span<const ElectrodeRow>(rows).subspan(i + 1);
    std::vector<ElectrodeColumns> readings = columns_from_header(rows[i], below);
    // A comment or title can mention x, y and z without being the header.
    const auto fits = [&](const ElectrodeRow& row) {
      return !row.comment && parse_coordinate(cell_at(row, readings[0].values.back()));
    };
    if (readings.empty() || (rows[i].comment && std::none_of(below.begin(), below.end(), fits))) {
      continue;
    }
    const ElectrodeRows body = body_under(rows[i], below, readings, list);
    if (!has_names(body, readings[0].label) && body.size() > 8) return std::nullopt;
    return read_rows(body, readings, std::move(list));
  }
  return read_without_header(std::move(rows), std::move(list));
}

}  // namespace scalpfield
