#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace scalpfield {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// Without white space, no-break spaces and NUL padding at either end.
std::string_view trim(std::string_view text);
/// Changes ASCII letters only, whatever the locale.
std::string lower_case(std::string_view text);
inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// Every piece, empty ones too.
std::vector<std::string_view> split(std::string_view text, char separator);
/// The runs between spaces and tabs.
std::vector<std::string_view> split_words(std::string_view text);
/// Lines end with LF, CRLF or CR. Blank lines are kept, so that positions give line numbers.
std::vector<std::string_view> split_lines(std::string_view text);

/// All of `text` as a finite number. Allows padding, "+", a typographic minus and Fortran's "D".
std::optional<double> parse_number(std::string_view text, char decimal_mark = '.');
/// As parse_number(), with either a point or a comma: for fields that hold no thousands marks.
std::optional<double> parse_number_with_either_mark(std::string_view text);
/// A whole number of at most 2^53; "12.0" is one.
std::optional<std::int64_t> parse_integer(std::string_view text);

/// A file's bytes for a message: in quotes, as UTF-8, short, and without control characters.
std::string excerpt(std::string_view bytes);

}  // namespace scalpfield
