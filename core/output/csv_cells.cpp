#include "output/csv_cells.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdio>

#include "io/text.hpp"

namespace scalpfield {
namespace {

/// Every power of ten that a double holds exactly.
constexpr auto powers_of_ten = [] {
  std::array<double, 23> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

}  // namespace

char* write_number(char* out, double value, int digits) {
  if (!std::isfinite(value)) return out;
  const double size = std::abs(value);
  if (size == 0) {
    *out = '0';
    return out + 1;
  }
  if (size < 1e-6 || size >= powers_of_ten[digits]) {
    return out + std::snprintf(out, longest_number, "%.*g", digits, value);
  }
  int decimals = size >= 1000 ? 0 : std::max(digits - 3, 0);
  while (size * powers_of_ten[decimals] < powers_of_ten[digits - 1]) ++decimals;
  const auto scaled = static_cast<std::uint64_t>(std::nearbyint(size * powers_of_ten[decimals]));

  std::array<char, 20> figures{};
  auto length =
      std::to_chars(figures.data(), figures.data() + figures.size(), scaled).ptr - figures.data();
  while (decimals > 0 && figures[length - 1] == '0') {
    --length;
    --decimals;
  }
  if (value < 0) *out++ = '-';
  const auto whole = length - decimals;
  if (whole <= 0) *out++ = '0';
  for (int i = 0; i < whole; ++i) *out++ = figures[i];
  if (decimals > 0) *out++ = '.';
  for (auto i = whole; i < length; ++i) *out++ = i < 0 ? '0' : figures[i];
  return out;
}

void append_number(std::string& out, double value, int digits) {
  std::array<char, longest_number> buffer{};
  out.append(buffer.data(), write_number(buffer.data(), value, digits));
}

void append_text_cell(std::string& out, std::string_view text) {
  const std::size_t first = text.find_first_not_of(' ');
  const bool formula =
      first != std::string_view::npos &&
      std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos &&
      !(text.find_first_of("\t\r\n") == std::string_view::npos && parse_number(text));
  // Semicolons and tabs too: a spreadsheet may split on them, and start a formula after one.
  const bool quoted = text.find_first_of(",;\t\"\r\n") != std::string_view::npos;
  if (quoted) out += '"';
  if (formula) out += '\'';
  for (const char character : text) out.append(character == '"' ? 2 : 1, character);
  if (quoted) out += '"';
}

}  // namespace scalpfield
