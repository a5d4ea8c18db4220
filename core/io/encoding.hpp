#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "io/byte_source.hpp"

namespace scalpfield {

/// How a file stores its characters.
struct Encoding {
  int width = 1;  ///< bytes per unit: 1 for UTF-8 and code pages, 2 for UTF-16, 4 for UTF-32
  bool big_endian = false;
  int mark_bytes = 0;  ///< of the byte-order mark
};

/// From a file's first bytes: by the byte-order mark, or else by where the zero bytes fall.
Encoding detect_encoding(std::string_view start);

bool is_utf8(std::string_view bytes);
/// Valid UTF-8 stays as it is; anything else is read as Windows-1252, which includes Latin-1.
std::string to_utf8(std::string_view bytes);
/// UTF-16 or UTF-32 as UTF-8. Broken pairs become U+FFFD.
std::string wide_to_utf8(std::string_view bytes, const Encoding& encoding);
/// A whole file's bytes as UTF-8, without the byte-order mark.
std::string decode_text(std::string_view bytes);
/// At most `most` bytes, cut between characters.
std::string_view shorten_utf8(std::string_view text, std::size_t most);

/// Up to `most` bytes from the start of a file.
std::string read_start(ByteSource& source, std::int64_t most);
/// A small text file, whole and decoded. Refuses one of more than `most_bytes`.
std::string read_text(ByteSource& source, std::int64_t most_bytes);

}  // namespace scalpfield
