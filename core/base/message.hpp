#pragma once

#include <concepts>
#include <span>
#include <string>
#include <string_view>

namespace scalpfield {

inline std::string to_text(std::string_view text) { return std::string(text); }
/// Up to six significant digits, whatever the locale.
std::string to_text(double number);
template <std::integral Integer>
std::string to_text(Integer number) {
  return std::to_string(number);
}

/// Joins text and numbers: message("The rate is ", 0.5, " Hz.").
template <class... Parts>
std::string message(const Parts&... parts) {
  std::string text;
  ((text += to_text(parts)), ...);
  return text;
}

/// "A, B and C", cut to "A, B and 40 more" past `most` names.
std::string list_names(std::span<const std::string> names, std::size_t most = 12);

}  // namespace scalpfield
