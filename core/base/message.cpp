#include "base/message.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

namespace scalpfield {

std::string to_text(double number) {
  std::array<char, 32> buffer{};
  const int length = std::snprintf(buffer.data(), buffer.size(), "%.6g", number);
  std::string text(buffer.data(), length);
  std::replace(text.begin(), text.end(), ',', '.');
  return text;
}

std::string list_names(std::span<const std::string> names, std::size_t most) {
  const std::size_t shown = std::min(names.size(), most);
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == names.size() ? " and " : ", ";
    text += names[i];
  }
  if (shown < names.size()) text += message(" and ", names.size() - shown, " more");
  return text;
}

}  // namespace scalpfield
