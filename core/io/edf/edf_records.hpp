#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "io/edf/edf_channels.hpp"
#include "io/edf/edf_header.hpp"
#include "io/file_set.hpp"

namespace scalpfield {

/// Decodes the data records through one buffer, whose size does not depend on theirs.
class EdfRecords {
 public:
  static constexpr std::int64_t buffer_bytes = 4 << 20;

  EdfRecords(SharedSource source, const EdfHeader& header);

  /// `size` bytes from `position` in a record, valid until the next call. Records up to `ahead`
  /// are fetched in the same read where they fit.
  std::string_view bytes(std::int64_t record, std::int64_t position, std::int64_t size,
                         std::int64_t ahead);

  /// Channels with equal samples per record, from their sample `start`, frame after frame.
  void decode(std::span<const EdfChannel> channels, std::int64_t start, std::int64_t count,
              double* out);

  /// Gives back the buffer, so that the next read goes to the file.
  void forget();

 private:
  void decode_slices(std::span<const EdfChannel> channels, std::int64_t record, std::int64_t first,
                     int count, double* out);

  SharedSource source_;
  std::int64_t header_bytes_;
  std::int64_t record_bytes_;
  int width_;
  std::string buffer_;
  std::int64_t held_from_ = 0;  ///< the range of the file that the buffer holds
  std::int64_t held_to_ = 0;
};

}  // namespace scalpfield
