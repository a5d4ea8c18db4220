#include "io/text.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>

#include "io/encoding.hpp"

namespace scalpfield {
namespace {

bool is_padding(char c) { return c == ' ' || c == '\0' || (c >= '\t' && c <= '\r'); }

std::optional<double> parse_plain_number(std::string_view text, char decimal_mark) {
  double value = 0;
  const char* end = text.data() + text.size();
  const fast_float::parse_options options{fast_float::chars_format::general, decimal_mark};
  const auto result = fast_float::from_chars_advanced(text.data(), end, value, options);
  if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

}  // namespace

std::string_view trim(std::string_view text) {
  constexpr std::string_view no_break_space = "\u00A0";
  while (!text.empty() && (is_padding(text.front()) || text.starts_with(no_break_space))) {
    text.remove_prefix(is_padding(text.front()) ? 1 : no_break_space.size());
  }
  while (!text.empty() && (is_padding(text.back()) || text.ends_with(no_break_space))) {
    text.remove_suffix(is_padding(text.back()) ? 1 : no_break_space.size());
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    pieces.push_back(text.substr(0, end));
  }
  return pieces;
}

std::vector<std::string_view> split_words(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  std::vector<std::string_view> words;
  for (std::size_t start = text.find_first_not_of(blanks); start != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(blanks, start);
    words.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(blanks, end);
  }
  return words;
}

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    lines.push_back(text.substr(0, end));
    text.remove_prefix(end);
    if (!text.empty()) text.remove_prefix(text.starts_with("\r\n") ? 2 : 1);
  }
  return lines;
}

std::optional<double> parse_number(std::string_view text, char decimal_mark) {
  constexpr std::string_view minus = "\u2212";
  text = trim(text);
  double sign = 1;
  if (text.starts_with('+') || text.starts_with(minus)) {
    sign = text.starts_with('+') ? 1 : -1;
    text.remove_prefix(sign > 0 ? 1 : minus.size());
    if (text.starts_with('-')) return std::nullopt;
  }
  std::optional<double> value = parse_plain_number(text, decimal_mark);
  const std::size_t fortran = value ? std::string_view::npos : text.find_first_of("dD");
  if (fortran != std::string_view::npos && contains(text, {&decimal_mark, 1})) {
    std::string respelt(text);
    respelt[fortran] = 'e';
    value = parse_plain_number(respelt, decimal_mark);
  }
  if (value) *value *= sign;
  return value;
}

std::optional<double> parse_number_with_either_mark(std::string_view text) {
  return parse_number(text, contains(text, ",") ? ',' : '.');
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  const std::optional<double> value = parse_number_with_either_mark(text);
  if (!value || *value != std::floor(*value) || std::abs(*value) > 0x1p53) return std::nullopt;
  return static_cast<std::int64_t>(*value);
}

std::string excerpt(std::string_view bytes) {
  constexpr std::size_t longest = 40;
  std::string text = to_utf8(trim(bytes).substr(0, 4096));
  if (text.size() > longest) text = std::string(shorten_utf8(text, longest)) + "...";
  for (char& c : text) {
    if (static_cast<unsigned char>(c) < ' ' || c == '\x7F') c = ' ';
  }
  return '"' + text + '"';
}

}  // namespace scalpfield
