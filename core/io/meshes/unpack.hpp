#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace scalpfield {

// Each throws damaged_file, naming the file `name`.

/// Passes over white space.
std::string decode_base64(std::string_view name, std::string_view text);

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b\x08"); }
std::string gunzip(std::string_view name, std::string_view bytes);
/// A zlib stream that holds `size` bytes.
std::string unpack_zlib(std::string_view name, std::string bytes, std::int64_t size);

}  // namespace scalpfield
