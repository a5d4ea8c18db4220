#include "io/electrodes/electrode_rows.hpp"

#include <algorithm>

#include "io/text.hpp"

namespace scalpfield {
namespace {

/// A space as `delimiter` stands for any run of spaces and tabs.
std::vector<std::string> split_electrode_cells(std::string_view line, char delimiter) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  // No electrode format has this many columns, and a recording's lines can be long.
  for (std::size_t i = 0; i < line.size() && cells.size() < 64; ++i) {
    const char c = line[i];
    if (c == '"' && quoted && line.substr(i + 1).starts_with('"')) {
      cells.back() += line[i++];
    } else if (c == '"') {
      quoted = !quoted;
    } else if (quoted || (c != delimiter && (delimiter != ' ' || c != '\t'))) {
      cells.back() += c;
    } else if (delimiter != ' ' || !cells.back().empty()) {
      cells.emplace_back();
    }
  }
  for (std::string& cell : cells) {
    std::string_view text = trim(cell);
    if (text.size() > 2 && text.front() == '\'' && text.back() == '\'') {
      text = trim(text.substr(1, text.size() - 2));
    }
    cell = std::string(text);
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

char choose_electrode_delimiter(const std::vector<std::string_view>& lines) {
  char best = ' ';
  std::ptrdiff_t best_score = 0;
  for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
    std::ptrdiff_t score = 0;
    for (std::size_t i = 0; i < std::min<std::size_t>(lines.size(), 400); ++i) {
      const std::vector<std::string> cells = split_electrode_cells(lines[i], delimiter);
      const auto numbers = std::count_if(cells.begin(), cells.end(), [](const std::string& cell) {
        return parse_coordinate(cell).has_value();
      });
      // "EEG 1<tab>theta<tab>phi" must not score more when split at its space.
      if (numbers >= 2 && (delimiter == ' ' || cells.size() > 2)) ++score;
    }
    if (score <= best_score) continue;
    best = delimiter;
    best_score = score;
  }
  return best;
}

}  // namespace

std::vector<ElectrodeRow> split_electrode_rows(std::string_view text) {
  const std::vector<std::string_view> lines = split_lines(text);
  const char delimiter = choose_electrode_delimiter(lines);
  std::vector<ElectrodeRow> rows;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    std::string_view line = lines[i];
    const std::string_view start = trim(line);
    const bool comment =
        start.starts_with('#') || start.starts_with('%') || start.starts_with("//");
    if (comment) line = start.substr(std::min(start.find_first_not_of("#%/"), start.size()));
    std::vector<std::string> cells = split_electrode_cells(line, delimiter);
    // Files edited by hand mix tabs and spaces.
    if (delimiter == '\t' && cells.size() < 3) cells = split_electrode_cells(line, ' ');
    if (!cells.empty()) rows.push_back({i + 1, comment, std::move(cells)});
  }
  return rows;
}

bool is_blank_cell(std::string_view cell) {
  const std::string text = lower_case(cell);
  return text.empty() || text == "n/a" || text == "na" || text == "nan" || text == "#n/a" ||
         text == "null" || text == "none" || text == "-" || text == "[]";
}

std::optional<double> parse_coordinate(std::string_view cell) {
  if (cell.ends_with("°")) cell.remove_suffix(2);
  return parse_number_with_either_mark(cell);
}

}  // namespace scalpfield
