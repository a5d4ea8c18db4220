#include "io/stored/stored_number.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace scalpfield {
namespace {

static_assert(std::endian::native == std::endian::little);

/// Calls `action` with a zero of the C++ type.
template <class Action>
void with_number_type(NumberType type, const Action& action) {
  switch (type) {
    case NumberType::int8:
      return action(std::int8_t{});
    case NumberType::uint8:
      return action(std::uint8_t{});
    case NumberType::int16:
      return action(std::int16_t{});
    case NumberType::uint16:
      return action(std::uint16_t{});
    case NumberType::int32:
      return action(std::int32_t{});
    case NumberType::uint32:
      return action(std::uint32_t{});
    case NumberType::int64:
      return action(std::int64_t{});
    case NumberType::uint64:
      return action(std::uint64_t{});
    case NumberType::float32:
      return action(float{});
    case NumberType::float64:
      return action(double{});
  }
}

}  // namespace

std::int64_t StoredNumber::bytes() const {
  std::int64_t size = 0;
  with_number_type(type, [&](auto number) { size = sizeof number; });
  return size;
}

void StoredNumber::decode(const char* from, std::size_t from_step, std::size_t count, double* to,
                          std::size_t to_step) const {
  with_number_type(type, [=, swap = big_endian](auto number) {
    for (std::size_t i = 0; i < count; ++i) {
      const char* stored = from + i * from_step;
      char reversed[sizeof number];
      if (swap) std::reverse_copy(stored, stored + sizeof number, reversed);
      std::memcpy(&number, swap ? reversed : stored, sizeof number);
      to[i * to_step] = static_cast<double>(number);
    }
  });
}

}  // namespace scalpfield
