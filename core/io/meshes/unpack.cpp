#include "io/meshes/unpack.hpp"

#include <algorithm>

#include "base/message.hpp"
#include "io/eeglab/inflater.hpp"
#include "io/limits.hpp"
#include "io/memory_source.hpp"
#include "io/meshes/mesh_parts.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

std::string inflate_all(std::string_view name, std::string stream, std::int64_t size,
                        bool checked) {
  // Deflate packs at most 1032 bytes into one.
  if (size > 1032 * static_cast<std::int64_t>(stream.size())) refuse_mesh(name, "is cut short");
  check_limit(name, size, most_mesh_bytes, "bytes", "Decimate the mesh.");
  BufferedSource source(std::make_shared<MemorySource>(std::string(name), std::move(stream)));
  const auto inflater = std::make_unique<Inflater>(source, 0, source.size());
  std::string bytes(size, '\0');
  inflater->inflate(bytes);
  if (checked) inflater->finish();
  return bytes;
}

std::uint32_t crc32_of(std::string_view bytes) {
  std::array<std::uint32_t, 256> table{};
  for (std::uint32_t i = 0; i < table.size(); ++i) {
    table[i] = i;
    for (int bit = 0; bit < 8; ++bit) table[i] = (table[i] >> 1U) ^ (table[i] % 2 * 0xedb88320U);
  }
  std::uint32_t crc = ~0U;
  for (const char byte : bytes)
    crc = (crc >> 8U) ^ table[(crc ^ static_cast<unsigned char>(byte)) % 256];
  return ~crc;
}

}  // namespace

std::string decode_base64(std::string_view name, std::string_view text) {
  std::string bytes;
  unsigned bits = 0;
  unsigned count = 0;
  for (const char c : text) {
    if (c == '=') count = 0;
    if (c == '=' || (c >= 0 && c <= ' ')) continue;
    if (!is_letter(c) && !is_digit(c) && c != '+' && c != '/') {
      refuse_mesh(name, message("has ", excerpt({&c, 1}), " in its base64 data"));
    }
    const int value = c >= 'a'   ? c - 'a' + 26
                      : c >= 'A' ? c - 'A'
                      : c >= '0' ? c - '0' + 52
                                 : 62 + static_cast<int>(c == '/');
    bits = bits % 256 * 64 + value;
    count += 6;
    if (count < 8) continue;
    count -= 8;
    bytes.push_back(static_cast<char>(bits >> count));
  }
  return bytes;
}

std::string gunzip(std::string_view name, std::string_view bytes) {
  MeshCursor cursor(name, bytes);
  const auto flags = static_cast<unsigned char>(cursor.bytes(10)[3]);
  if ((flags & 4U) != 0) {
    cursor.bytes(static_cast<std::size_t>(cursor.stored_number({NumberType::uint16})));
  }
  for (const unsigned name_or_comment : {8U, 16U}) {
    if ((flags & name_or_comment) != 0) cursor.bytes(cursor.rest().find('\0') + 1);
  }
  if ((flags & 2U) != 0) cursor.bytes(2);
  // The same deflate stream, under zlib's header.
  std::string stream = "\x78\x9c";
  stream += cursor.bytes(std::max<std::size_t>(cursor.rest().size(), 8) - 8);
  const double crc = cursor.stored_number({NumberType::uint32});
  const double size = cursor.stored_number({NumberType::uint32});
  std::string content =
      inflate_all(name, std::move(stream), static_cast<std::int64_t>(size), false);
  if (crc32_of(content) != crc) refuse_mesh(name, "fails its gzip checksum");
  return content;
}

std::string unpack_zlib(std::string_view name, std::string bytes, std::int64_t size) {
  return inflate_all(name, std::move(bytes), size, true);
}

}  // namespace scalpfield
