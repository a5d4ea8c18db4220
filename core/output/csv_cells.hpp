#pragma once

#include <string>
#include <string_view>

namespace scalpfield {

/// The most characters that write_number() writes.
constexpr std::size_t longest_number = 32;

/// Writes `value` to `digits` significant digits (at most 15), without trailing zeros, and returns
/// the end. A missing value writes nothing. printf would take most of an export's time.
char* write_number(char* out, double value, int digits);

void append_number(std::string& out, double value, int digits);

/// Appends a cell that a spreadsheet shows as text: quoted where needed, and led by an apostrophe
/// where it would be taken for a formula. A number, such as -0.2, stays one.
void append_text_cell(std::string& out, std::string_view text);

}  // namespace scalpfield
