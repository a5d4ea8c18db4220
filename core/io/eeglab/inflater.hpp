#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "io/stored/buffered_source.hpp"

namespace scalpfield {

/// Decodes a zlib stream (RFC 1950 and 1951) piece by piece. Its whole state is a plain value, so a
/// copy resumes from where it was made: that is what lets compressed samples be read by windows.
class Inflater {
 public:
  /// The stream is in the bytes of `source` from `begin` to `end`. The source must outlive it.
  Inflater(BufferedSource& source, std::int64_t begin, std::int64_t end);

  /// How many bytes it has given.
  std::int64_t position() const { return position_; }
  /// Fills `out`, or throws damaged_file.
  void inflate(std::span<char> out);
  /// Reads what is left of the stream, which may only be padding, and compares the checksum.
  void finish();

 private:
  static constexpr unsigned quick_bits = 10;
  static constexpr unsigned window_bytes = 1U << 15U;

  /// A canonical Huffman code.
  struct Code {
    std::array<std::uint16_t, 16> counts{};    ///< how many codes have each length
    std::array<std::uint16_t, 288> symbols{};  ///< in the order of their codes
    /// By the next bits of the input: 16 * symbol + length, or 0 for a longer code.
    std::array<std::uint16_t, 1U << quick_bits> quick{};
  };

  [[noreturn]] void fail() const;
  void refill();
  unsigned take_bits(unsigned count);
  unsigned take_symbol(const Code& code);
  Code make_code(std::span<const std::uint8_t> lengths) const;
  void read_codes();
  void start_block();
  void start_copy(unsigned symbol);
  /// Gives fewer bytes than asked only at the end of the stream.
  std::size_t produce(std::span<char> out);
  void add_to_checksum(std::span<const char> bytes);

  BufferedSource* source_;
  std::int64_t offset_;
  std::int64_t end_;
  std::uint64_t bits_ = 0;
  unsigned bit_count_ = 0;

  bool in_coded_block_ = false;
  bool last_block_ = false;
  unsigned stored_left_ = 0;
  unsigned copy_left_ = 0;
  unsigned copy_distance_ = 0;
  Code literals_;
  Code distances_;

  std::int64_t position_ = 0;
  std::array<char, window_bytes> window_{};
  std::uint32_t sum_ = 1;
  std::uint32_t sum_of_sums_ = 0;
};

}  // namespace scalpfield
