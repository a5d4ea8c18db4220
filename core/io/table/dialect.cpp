#include "io/table/dialect.hpp"

#include <algorithm>
#include <vector>

#include "io/text.hpp"

namespace scalpfield {
namespace {

/// The lines that hold digits, spread over the whole sample so that a long preamble cannot mislead.
std::vector<std::string_view> spread_of_lines(std::span<const std::string_view> lines) {
  constexpr std::size_t most_lines = 64;
  constexpr std::size_t most_bytes = 2048;
  std::vector<std::string_view> chosen;
  for (const std::string_view line : lines) {
    if (!is_comment(line) && std::any_of(line.begin(), line.end(), is_digit)) {
      chosen.push_back(line.substr(0, most_bytes));
    }
  }
  if (chosen.size() <= most_lines) return chosen;
  for (std::size_t i = 0; i < most_lines; ++i)
    chosen[i] = chosen[(i + 1) * (chosen.size() / most_lines) - 1];
  chosen.resize(most_lines);
  return chosen;
}

/// The digits that end up in numbers, in rows of more than one cell.
int digits_explained(std::span<const std::string_view> lines, const Dialect& dialect) {
  int digits = 0;
  for (std::string_view line : lines) {
    const bool is_divided = contains(line, {&dialect.delimiter, 1}) || dialect.delimiter == ' ';
    const std::vector<std::string_view> cells = split_cells(line, dialect);
    if (!is_divided || (dialect.delimiter == ' ' && cells.size() < 2)) continue;
    for (const std::string_view cell : cells) {
      // Spaces also fall after commas, and "12," alone would pass for a number.
      if (cell.ends_with(',') || !is_value_cell(cell)) continue;
      digits += static_cast<int>(std::count_if(cell.begin(), cell.end(), is_digit));
    }
  }
  return digits;
}

bool has_spaced_decimal_commas(std::span<const std::string_view> lines) {
  const auto mixes = [](std::string_view line) {
    const auto cells = split_cells(line, {.spaced = true});
    const auto commas = std::count_if(cells.begin(), cells.end(), [](std::string_view cell) {
      return contains(cell, ",") && parse_number(cell, ',');
    });
    return contains(line, ", ") && !contains(line, "\"") && 3 * commas >= std::ssize(cells) &&
           commas > 0;
  };
  return 2 * std::count_if(lines.begin(), lines.end(), mixes) > std::ssize(lines);
}

/// What the cells say of one mark.
struct MarkEvidence {
  int as_decimal = 0;
  int as_thousands = 0;
  std::string_view unclear;
};

void weigh_marks(std::string_view cell, MarkEvidence& point, MarkEvidence& comma) {
  const std::size_t last = cell.find_last_of(".,");
  if (last == std::string_view::npos || contains(cell, ":") || !is_value_cell(cell)) return;
  MarkEvidence& own = cell[last] == '.' ? point : comma;
  MarkEvidence& other = cell[last] == '.' ? comma : point;
  const std::size_t first = cell.find_first_of(".,");
  if (may_be_thousands(cell)) {
    if (own.unclear.empty()) own.unclear = cell;
  } else if (first != last && cell[first] == cell[last]) {
    ++own.as_thousands;
  } else {
    ++own.as_decimal;
    other.as_thousands += first != last;
  }
}

}  // namespace

Dialect choose_delimiter(std::span<const std::string_view> all_lines, std::string_view decimal) {
  const std::vector<std::string_view> lines = spread_of_lines(all_lines);
  std::vector<Dialect> candidates{{'\t'}, {';'}, {'|'}};
  if (decimal != "point" && has_spaced_decimal_commas(lines)) candidates.push_back({',', true});
  candidates.push_back({','});
  candidates.push_back({' '});
  // A single column has no delimiter, and a tab does it no harm.
  Dialect best{'\t'};
  int most = 0;
  for (const Dialect& candidate : candidates) {
    // Splitting a date or a comment frees a few more digits, so a later candidate must win clearly.
    const int digits = digits_explained(lines, candidate);
    if (digits > most + most / 4) {
      best = candidate;
      most = digits;
    }
  }
  return best;
}

std::string_view find_decimal_mark(Dialect& dialect, std::span<const std::string_view> rows,
                                   std::string_view decimal) {
  if (!decimal.empty()) {
    dialect.decimal = decimal == "comma" ? ',' : '.';
    dialect.grouped = true;
    return {};
  }
  constexpr int enough_evidence = 2000;
  MarkEvidence point, comma;
  for (std::string_view row : rows) {
    if (point.as_decimal + comma.as_decimal > enough_evidence) break;
    while (!row.empty()) weigh_marks(take_cell(row, dialect), point, comma);
  }
  const int for_point = point.as_decimal + comma.as_thousands;
  const int for_comma = comma.as_decimal + point.as_thousands + dialect.spaced;
  dialect.decimal = for_comma > for_point ? ',' : '.';
  dialect.grouped = (for_comma > for_point ? point : comma).as_thousands > 0;
  if (for_point + for_comma > 0) return {};
  // Points are decimal everywhere but in the locales that separate cells with semicolons.
  return comma.unclear.empty() && dialect.delimiter == ';' ? point.unclear : comma.unclear;
}

}  // namespace scalpfield
