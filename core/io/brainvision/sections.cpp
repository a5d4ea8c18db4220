#include "io/brainvision/sections.hpp"

#include <algorithm>

#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

std::string_view take_until(std::string_view& text, std::string_view ends) {
  const std::string_view part = text.substr(0, text.find_first_of(ends));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return part;
}

}  // namespace

bool visit_entries(ByteSource& source, std::int64_t most_bytes, const EntryVisitor& visit) {
  check_limit(source.name(), source.size(), most_bytes, "bytes");
  std::string bytes = read_start(source, most_bytes);
  if (detect_encoding(bytes).width > 1) bytes = decode_text(bytes);
  std::string_view text = bytes;
  std::string section;
  bool is_guessed = false;
  while (!text.empty()) {
    // Line by line, since a comment typed in a code page can follow units in UTF-8.
    const std::string_view raw = take_until(text, "\r\n");
    std::string decoded = to_utf8(raw);
    for (std::size_t at = 0; (at = decoded.find("\u00A0", at)) != std::string::npos;) {
      decoded.replace(at, 2, " ");
    }
    std::string_view line = trim(decoded);
    if (line.starts_with('[')) {
      section = lower_case(trim(line.substr(1, line.find(']') - 1)));
    } else if (section == "comment") {
      visit(section, "", line);
    } else if (!line.starts_with(';') && contains(line, "=")) {
      const std::string key = lower_case(trim(take_until(line, "=")));
      visit(section, key, trim(line));
      const auto is_foreign = [](unsigned char c) { return c >= 0x80 && c != 0xB5; };
      is_guessed |= !is_utf8(raw) && std::any_of(raw.begin(), raw.end(), is_foreign);
    }
  }
  return is_guessed;
}

std::vector<std::string> entry_fields(std::string_view value, std::size_t count) {
  std::vector<std::string> fields(count);
  for (std::string& field : fields) {
    field = shorten_utf8(trim(take_until(value, ",")), most_label_bytes);
    for (std::size_t at = 0; (at = field.find("\\1", at)) != std::string::npos;) {
      field.replace(at, 2, ",");
    }
  }
  return fields;
}

}  // namespace scalpfield
