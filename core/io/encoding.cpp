#include "io/encoding.hpp"

#include <algorithm>
#include <array>

#include "io/limits.hpp"

namespace scalpfield {
namespace {

using namespace std::string_view_literals;

constexpr char32_t replacement_character = 0xFFFD;

// Bytes 0x80 to 0x9F, the only ones where Windows-1252 is not Latin-1.
constexpr std::u16string_view windows_1252_extras =
    u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD"
    u"\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
static_assert(windows_1252_extras.size() == 32);

bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }
bool is_continuation(char c) { return (c & 0xC0) == 0x80; }

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  if (is_surrogate(code) || code > 0x10FFFF) code = replacement_character;
  const int more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80 >> more) | (code >> (6 * more)));
  for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

/// The length of the valid character that `bytes` begins with, or 0.
std::size_t utf8_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = lead < 0xC2 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (length == 0 || lead > 0xF4 || length > bytes.size()) return 0;
  char32_t code = lead & (0x7F >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (!is_continuation(bytes[i])) return 0;
    code = (code << 6) | (bytes[i] & 0x3F);
  }
  constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  return code < least[length] || code > 0x10FFFF || is_surrogate(code) ? 0 : length;
}

char32_t wide_unit(const char* bytes, const Encoding& encoding) {
  char32_t unit = 0;
  for (int i = 0; i < encoding.width; ++i) {
    const int at = encoding.big_endian ? i : encoding.width - 1 - i;
    unit = (unit << 8) | static_cast<unsigned char>(bytes[at]);
  }
  return unit;
}

}  // namespace

Encoding detect_encoding(std::string_view start) {
  if (start.starts_with("\xEF\xBB\xBF")) return {1, false, 3};
  if (start.starts_with("\xFF\xFE\0\0"sv)) return {4, false, 4};
  if (start.starts_with("\0\0\xFE\xFF"sv)) return {4, true, 4};
  if (start.starts_with("\xFF\xFE")) return {2, false, 2};
  if (start.starts_with("\xFE\xFF")) return {2, true, 2};

  // Without a mark, UTF-16 shows as mostly ASCII with a zero in every other byte.
  const std::size_t units = std::min<std::size_t>(start.size(), 1024) / 2;
  for (const bool big_endian : {false, true}) {
    const Encoding encoding{2, big_endian, 0};
    std::size_t ascii = 0;
    for (std::size_t i = 0; i < units; ++i) {
      const char32_t unit = wide_unit(&start[2 * i], encoding);
      ascii += unit >= '\t' && unit < 0x7F;
    }
    if (units >= 2 && 4 * ascii > 3 * units) return encoding;
  }
  return {};
}

bool is_utf8(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t length = utf8_length(bytes);
    if (length == 0) return false;
    bytes.remove_prefix(length);
  }
  return true;
}

std::string to_utf8(std::string_view bytes) {
  if (is_utf8(bytes)) return std::string(bytes);
  std::string text;
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    append_utf8(text, byte >= 0x80 && byte < 0xA0 ? windows_1252_extras[byte - 0x80] : byte);
  }
  return text;
}

std::string wide_to_utf8(std::string_view bytes, const Encoding& encoding) {
  const std::size_t width = encoding.width;
  std::string text;
  text.reserve(bytes.size() / width);
  for (std::size_t at = 0; at + width <= bytes.size(); at += width) {
    char32_t code = wide_unit(&bytes[at], encoding);
    if (width == 2 && code >= 0xD800 && code < 0xDC00 && at + 4 <= bytes.size()) {
      const char32_t low = wide_unit(&bytes[at + 2], encoding);
      if (low >= 0xDC00 && low <= 0xDFFF) {
        code = 0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00);
        at += 2;
      }
    }
    append_utf8(text, code);
  }
  return text;
}

std::string decode_text(std::string_view bytes) {
  const Encoding encoding = detect_encoding(bytes);
  bytes.remove_prefix(encoding.mark_bytes);
  return encoding.width == 1 ? to_utf8(bytes) : wide_to_utf8(bytes, encoding);
}

std::string_view shorten_utf8(std::string_view text, std::size_t most) {
  if (text.size() <= most) return text;
  while (most > 0 && is_continuation(text[most])) --most;
  return text.substr(0, most);
}

std::string read_start(ByteSource& source, std::int64_t most) {
  std::string bytes(static_cast<std::size_t>(std::min(source.size(), most)), '\0');
  if (!bytes.empty()) source.read(0, bytes);
  return bytes;
}

std::string read_text(ByteSource& source, std::int64_t most_bytes) {
  check_limit(source.name(), source.size(), most_bytes, "bytes",
              "Check that it is the right file.");
  return decode_text(read_start(source, most_bytes));
}

}  // namespace scalpfield
