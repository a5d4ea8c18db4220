#include "io/electrodes/electrode_columns.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "io/electrodes/electrode_list.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

/// A header cell as a bare name, and the unit that it carries: "Pos X (mm)" is x in millimetres.
std::pair<std::string, std::optional<double>> split_name_and_unit(std::string_view cell) {
  std::string text = lower_case(cell);
  std::replace_if(
      text.begin(), text.end(), [](char c) { return !is_letter(c) && !is_digit(c); }, ' ');
  std::string name;
  std::optional<double> unit;
  for (const std::string_view word : split_words(text)) {
    if (const std::optional<double> metres = length_unit(word)) {
      unit = metres;
    } else if (word != "in" && word != "loc" && !word.starts_with("pos") &&
               !word.starts_with("coord") && !word.starts_with("deg")) {
      name += word;
    }
  }
  if (contains(cell, "θ")) name = "theta";
  if (contains(cell, "φ")) name = "phi";
  return {name, unit};
}

using ColumnIndex = std::map<std::string, std::size_t>;

std::optional<std::size_t> find_label_column(const ColumnIndex& index,
                                             std::span<const ElectrodeRow> below) {
  const auto holds_text = [&](std::size_t column) {
    return std::any_of(below.begin(), below.end(), [&](const ElectrodeRow& row) {
      return !row.comment && column < row.cells.size() && !row.cells[column].empty() &&
             is_letter(row.cells[column][0]) && !is_blank_cell(row.cells[column]);
    });
  };
  std::optional<std::size_t> numbered;
  for (const char* name : {"label", "labels", "name", "names", "chname", "channelname", "site",
                           "electrode", "channel", "chan", "ch", "sensor"}) {
    const auto found = index.find(name);
    if (found == index.end()) continue;
    if (holds_text(found->second)) return found->second;
    if (!numbered) numbered = found->second;
  }
  for (std::size_t column = 0; column < 8; ++column) {
    if (holds_text(column)) return column;
  }
  return numbered;
}

struct ColumnRange {
  double least = INFINITY;
  double most = -INFINITY;
  bool counts = true;  ///< whole numbers that rise, as row numbers do but for a slip or two

  double reach() const { return std::max(-least, most); }
};

ColumnRange range_of_column(std::span<const ElectrodeRow> rows, std::size_t column) {
  ColumnRange range;
  std::size_t slips = 0;
  for (const ElectrodeRow& row : rows) {
    const double value = parse_coordinate(row.cells[column]).value_or(0);
    if (value <= range.most) ++slips;
    range.counts =
        range.counts && value >= 0 && value == std::floor(value) && 10 * slips <= rows.size();
    range.least = std::min(range.least, value);
    range.most = std::max(range.most, value);
  }
  return range;
}

/// BESA puts the channel's type before its label.
bool is_channel_type(std::string_view cell) {
  return contains(" eeg scp eog ecg emg fid pol pgr ref com icr cardinal ",
                  " " + lower_case(cell) + " ");
}

/// Rows in BESA's form hold angles, wherever their labels usually lie.
bool has_besa_angles(std::span<const ElectrodeRow> rows, std::size_t theta) {
  const auto typed =
      std::count_if(rows.begin(), rows.end(), [](auto& row) { return row.has_type; });
  const double reach = range_of_column(rows, theta).reach();
  return 2 * typed > std::ssize(rows) && reach >= 15 && reach <= 180 &&
         range_of_column(rows, theta + 1).reach() <= 360;
}

/// For a label followed by two or three numbers from column `first`.
std::vector<ElectrodeColumns> angles_or_lengths(std::span<const ElectrodeRow> rows,
                                                std::size_t label, std::size_t count) {
  std::vector<std::size_t> values{label + 1, label + 2, label + 3};
  values.resize(count);
  const ElectrodeColumns lengths{
      label, count == 3 ? Coordinates::cartesian : Coordinates::flat, values, {}};
  const ElectrodeColumns angles{label, Coordinates::besa, values, {}};
  if (count == 2 && has_besa_angles(rows, values[0])) return {angles};
  const ColumnRange theta = range_of_column(rows, values[0]);
  const ColumnRange radius = count == 3 ? range_of_column(rows, values[2]) : ColumnRange{1, 1};
  if (theta.reach() < 40 || theta.reach() > 180 || radius.least <= 0 ||
      radius.least < 0.6 * radius.most || range_of_column(rows, values[1]).reach() > 360) {
    return {lengths};
  }
  // Angles spread to both sides, or all round; a grid at one height is numbered from its corner.
  const bool all_round = theta.least < -40 || range_of_column(rows, values[1]).reach() > 150;
  if (radius.least == radius.most && all_round) return {angles, lengths};
  return {lengths, angles};
}

}  // namespace

Position to_position(Coordinates coordinates, std::span<const double> values) {
  const double a = values[0];
  const double b = values[1];
  const double c = values.size() > 2 ? values[2] : 1;
  switch (coordinates) {
    case Coordinates::nose_first:
      return from_nose_first(a, b, c);
    case Coordinates::besa:
      return from_angles(a, b, c);
    case Coordinates::geographic:
      return from_angles(90 - b, a, c);
    case Coordinates::eeglab:
      return from_angles(90 - b, 90 + a, c);
    case Coordinates::polar:
      return from_polar(a, b);
    default:
      return {a, b, c};
  }
}

std::vector<ElectrodeColumns> columns_from_header(const ElectrodeRow& header,
                                                  std::span<const ElectrodeRow> below) {
  ColumnIndex index;
  std::optional<double> unit;
  for (std::size_t i = 0; i < header.cells.size(); ++i) {
    const auto [name, metres] = split_name_and_unit(header.cells[i]);
    index.emplace(name, i);
    if (metres && (name == "x" || name == "radius")) unit = metres;
  }
  std::vector<ElectrodeColumns> readings;
  const auto offer = [&](Coordinates coordinates, std::initializer_list<const char*> names) {
    std::vector<std::size_t> values;
    for (const char* name : names) {
      if (index.count(name) == 0) return false;
      values.push_back(index[name]);
    }
    readings.push_back({0, coordinates, std::move(values), unit});
    return true;
  };
  const auto offer_angles = [&](Coordinates coordinates) {
    return offer(coordinates, {"theta", "phi", "radius"}) || offer(coordinates, {"theta", "phi"});
  };
  const bool is_ced = index.count("sphtheta") > 0;
  const bool found =
      offer(is_ced ? Coordinates::nose_first : Coordinates::cartesian, {"x", "y", "z"}) ||
      offer(Coordinates::eeglab, {"sphtheta", "sphphi"}) ||
      (offer_angles(Coordinates::besa) && offer_angles(Coordinates::geographic)) ||
      offer(Coordinates::polar, {"theta", "radius"}) || offer(Coordinates::flat, {"x", "y"});
  const std::optional<std::size_t> label =
      found ? find_label_column(index, below.first(std::min<std::size_t>(below.size(), 20)))
            : std::nullopt;
  if (!label || std::count(readings[0].values.begin(), readings[0].values.end(), *label) > 0) {
    return {};
  }
  for (ElectrodeColumns& reading : readings) reading.label = *label;
  return readings;
}

std::string shape_of_row(ElectrodeRow& row) {
  std::string shape;
  std::vector<std::string> cells;
  row.has_type = row.cells.size() > 3 && is_channel_type(row.cells[0]);
  for (std::string& cell : row.cells) {
    if (cell.empty()) continue;
    const bool number = parse_coordinate(cell) || (!cells.empty() && is_blank_cell(cell));
    if (number || !shape.ends_with('T')) {
      shape += number ? 'N' : 'T';
      cells.push_back(std::move(cell));
      continue;
    }
    cells.back() = is_channel_type(cells.back()) ? cell : cells.back() + " " + cell;
  }
  row.cells = std::move(cells);
  return shape;
}

std::vector<ElectrodeColumns> columns_from_shape(const std::string& shape,
                                                 std::span<const ElectrodeRow> rows) {
  const auto only = [](std::size_t label, Coordinates coordinates,
                       std::vector<std::size_t> values) {
    return std::vector<ElectrodeColumns>{{label, coordinates, std::move(values), {}}};
  };
  // A type and a channel's number: "EEG 1".
  if (shape == "TNNN" && is_channel_type(rows[0].cells[0]) && range_of_column(rows, 1).counts) {
    return angles_or_lengths(rows, 1, 2);
  }
  if (shape == "TNN" || shape == "TNNN") return angles_or_lengths(rows, 0, shape.size() - 1);
  if (shape == "TNNNNNN" || shape == "TNNNNNNN") {
    const ColumnRange radius = range_of_column(rows, 3);
    if (radius.least == 1 && radius.most == 1) return only(0, Coordinates::cartesian, {4, 5, 6});
  }
  // A label that ends in a number: "EEG 001".
  if (shape == "TNNNN" && range_of_column(rows, 1).counts) {
    return only(1, Coordinates::cartesian, {2, 3, 4});
  }
  if (shape.size() < 4 || shape[0] != 'N') return {};
  if (!range_of_column(rows, 0).counts) {
    if (shape == "NNNT") return only(3, Coordinates::cartesian, {0, 1, 2});
    return {};
  }
  if (shape == "NTNN" || shape == "NTNNN") return angles_or_lengths(rows, 1, shape.size() - 2);
  if (shape == "NNNNT") return only(4, Coordinates::cartesian, {1, 2, 3});
  if (shape == "NNNNNT") return only(5, Coordinates::flat, {1, 2});
  if (shape != "NNNT" && shape != "NNNN") return {};
  const ColumnRange third = range_of_column(rows, 2);
  if (third.least >= 0 && third.most <= 1 && range_of_column(rows, 1).reach() > 40) {
    return only(3, Coordinates::polar, {1, 2});
  }
  return shape == "NNNT" ? only(3, Coordinates::eeglab, {1, 2})
                         : only(0, Coordinates::cartesian, {1, 2, 3});
}

}  // namespace scalpfield
