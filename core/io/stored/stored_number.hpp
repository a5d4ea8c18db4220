#pragma once

#include <cstddef>
#include <cstdint>

namespace scalpfield {

enum class NumberType {
  int8,
  uint8,
  int16,
  uint16,
  int32,
  uint32,
  int64,
  uint64,
  float32,
  float64
};

/// How a binary file stores a number.
struct StoredNumber {
  NumberType type = NumberType::float32;
  bool big_endian = false;

  std::int64_t bytes() const;
  /// Reads `count` numbers that are `from_step` bytes apart into doubles that are `to_step` apart.
  void decode(const char* from, std::size_t from_step, std::size_t count, double* to,
              std::size_t to_step) const;
};

}  // namespace scalpfield
