#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "io/encoding.hpp"
#include "io/file_set.hpp"
#include "io/table/cells.hpp"

namespace scalpfield {

/// A table as blocks of whole lines, each line a sample. Positions start at 0 and only rise.
class TableText {
 public:
  virtual ~TableText() = default;

  /// A step of the work that the other functions wait for. Returns the fraction done.
  virtual double prepare() { return 1; }
  virtual std::int64_t end() const = 0;
  /// The block at `position`, with normalised line ends. Moves `position` to the next block.
  virtual std::string read_block(std::int64_t& position) = 0;
};

/// The lines of a file from the byte `start`.
std::unique_ptr<TableText> plain_text(SharedSource source, const Encoding& encoding,
                                      std::int64_t start);

/// For channels in rows: each column from the byte `start` becomes a line, with tabs between cells.
std::unique_ptr<TableText> transposed_text(SharedSource source, const Encoding& encoding,
                                           std::int64_t start, const Dialect& dialect);

/// The ASCII character in the unit at `bytes`, or a byte that means nothing to a table.
inline char ascii_at(const char* bytes, const Encoding& encoding) {
  if (encoding.width == 1) return *bytes;
  const int low = encoding.big_endian ? encoding.width - 1 : 0;
  for (int i = 0; i < encoding.width; ++i) {
    if (i != low && bytes[i] != 0) return 'x';
  }
  return bytes[low];
}

/// The bytes of a range, as UTF-8 if the file is UTF-16 or UTF-32 and else as they are.
std::string narrow_text(std::string bytes, const Encoding& encoding);

[[noreturn]] void fail_long_line(std::string_view file);

}  // namespace scalpfield
