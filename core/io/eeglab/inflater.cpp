#include "io/eeglab/inflater.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace scalpfield {

Inflater::Inflater(BufferedSource& source, std::int64_t begin, std::int64_t end)
    : source_(&source), offset_(begin), end_(end) {
  const unsigned method = take_bits(8);
  const unsigned flags = take_bits(8);
  const bool needs_dictionary = (flags & 32U) != 0;
  if (method % 16 != 8 || (method * 256 + flags) % 31 != 0 || needs_dictionary) fail();
}

void Inflater::fail() const {
  throw Error(ErrorCode::damaged_file, "The compressed data in " + source_->name() +
                                           " is damaged or cut short. Copy or save it again.");
}

void Inflater::refill() {
  while (bit_count_ <= 56 && offset_ < end_) {
    const std::int64_t wanted = std::min<std::int64_t>((64 - bit_count_) / 8, end_ - offset_);
    for (const char byte : source_->bytes_from(offset_).substr(0, wanted)) {
      bits_ |= std::uint64_t{static_cast<unsigned char>(byte)} << bit_count_;
      bit_count_ += 8;
      ++offset_;
    }
  }
}

unsigned Inflater::take_bits(unsigned count) {
  if (bit_count_ < count) refill();
  if (bit_count_ < count) fail();
  const auto value = static_cast<unsigned>(bits_) & ((1U << count) - 1);
  bits_ >>= count;
  bit_count_ -= count;
  return value;
}

unsigned Inflater::take_symbol(const Code& code) {
  if (bit_count_ < 15) refill();
  if (const unsigned entry = code.quick[bits_ % code.quick.size()]) {
    take_bits(entry % 16);
    return entry / 16;
  }
  // The codes of one length are consecutive, so a bit at a time gives the rank among those left.
  unsigned rank = 0;
  unsigned shorter = 0;
  for (unsigned length = 1; length < 16; ++length) {
    rank = 2 * rank + take_bits(1);
    if (rank < code.counts[length]) return code.symbols[shorter + rank];
    rank -= code.counts[length];
    shorter += code.counts[length];
  }
  fail();
}

Inflater::Code Inflater::make_code(std::span<const std::uint8_t> lengths) const {
  Code code;
  unsigned next = 0;
  unsigned listed = 0;
  for (unsigned length = 1; length < 16; ++length, next *= 2) {
    for (unsigned symbol = 0; symbol < lengths.size(); ++symbol) {
      if (lengths[symbol] != length) continue;
      if (next >= 1U << length) fail();
      ++code.counts[length];
      code.symbols[listed++] = symbol;
      unsigned reversed = 0;
      for (unsigned bit = 0; bit < length; ++bit) reversed = 2 * reversed + (next >> bit) % 2;
      for (; length <= quick_bits && reversed < code.quick.size(); reversed += 1U << length) {
        code.quick[reversed] = 16 * symbol + length;
      }
      ++next;
    }
  }
  return code;
}

void Inflater::read_codes() {
  static constexpr std::uint8_t order[] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                           11, 4,  12, 3, 13, 2, 14, 1, 15};
  const unsigned literal_count = 257 + take_bits(5);
  const unsigned total = literal_count + 1 + take_bits(5);
  const unsigned listed = 4 + take_bits(4);
  std::array<std::uint8_t, std::size(order)> own_lengths{};
  for (unsigned i = 0; i < listed; ++i) own_lengths[order[i]] = take_bits(3);
  const Code length_code = make_code(own_lengths);

  std::array<std::uint8_t, 288 + 32> lengths{};
  for (unsigned i = 0; i < total;) {
    const unsigned symbol = take_symbol(length_code);
    const unsigned repeats = symbol < 16    ? 1
                             : symbol == 16 ? 3 + take_bits(2)
                             : symbol == 17 ? 3 + take_bits(3)
                                            : 11 + take_bits(7);
    if (i + repeats > total || (symbol == 16 && i == 0)) fail();
    const std::uint8_t length = symbol < 16 ? symbol : symbol == 16 ? lengths[i - 1] : 0;
    std::fill_n(lengths.begin() + i, repeats, length);
    i += repeats;
  }
  literals_ = make_code(std::span(lengths).first(literal_count));
  distances_ = make_code(std::span(lengths).subspan(literal_count, total - literal_count));
}

void Inflater::start_block() {
  last_block_ = take_bits(1) == 1;
  const unsigned type = take_bits(2);
  if (type == 3) fail();
  in_coded_block_ = type != 0;
  if (type == 0) {
    take_bits(bit_count_ % 8);
    stored_left_ = take_bits(16);
    if (stored_left_ + take_bits(16) != 0xFFFF) fail();
  } else if (type == 1) {
    std::array<std::uint8_t, 288> lengths{};
    for (unsigned i = 0; i < 288; ++i) lengths[i] = i < 144 || i >= 280 ? 8 : i < 256 ? 9 : 7;
    literals_ = make_code(lengths);
    lengths.fill(5);
    distances_ = make_code(std::span(lengths).first(30));
  } else {
    read_codes();
  }
}

void Inflater::start_copy(unsigned symbol) {
  // Lengths and distances come in groups of four and two, each with one more extra bit.
  const unsigned length = symbol - 257;
  if (length > 28) fail();
  const unsigned extra = length / 4 - 1;
  copy_left_ = length < 4     ? 3 + length
               : length == 28 ? 258
                              : 3 + ((4 + length % 4) << extra) + take_bits(extra);
  const unsigned distance = take_symbol(distances_);
  if (distance > 29) fail();
  const unsigned more = distance / 2 - 1;
  copy_distance_ = distance < 2 ? 1 + distance : 1 + ((2 + distance % 2) << more) + take_bits(more);
  if (copy_distance_ > position_) fail();
}

std::size_t Inflater::produce(std::span<char> out) {
  std::size_t done = 0;
  const auto at = [this](unsigned back) -> char& {
    return window_[(static_cast<unsigned>(position_) - back) % window_bytes];
  };
  const auto emit = [&](unsigned byte) {
    out[done++] = at(0) = static_cast<char>(byte);
    ++position_;
  };
  while (done < out.size()) {
    if (copy_left_ > 0) {
      --copy_left_;
      emit(static_cast<unsigned char>(at(copy_distance_)));
    } else if (in_coded_block_) {
      const unsigned symbol = take_symbol(literals_);
      if (symbol < 256) emit(symbol);
      if (symbol > 256) start_copy(symbol);
      in_coded_block_ = symbol != 256;
    } else if (stored_left_ > 0) {
      --stored_left_;
      emit(take_bits(8));
    } else if (last_block_) {
      break;
    } else {
      start_block();
    }
  }
  add_to_checksum(out.first(done));
  return done;
}

void Inflater::add_to_checksum(std::span<const char> bytes) {
  constexpr std::uint32_t modulus = 65521;
  constexpr std::size_t run = 4096;  // short enough for the sums to stay within 32 bits
  for (std::size_t start = 0; start < bytes.size(); start += run) {
    std::uint32_t sum = sum_;
    std::uint32_t sum_of_sums = sum_of_sums_;
    for (const char byte : bytes.subspan(start, std::min(run, bytes.size() - start))) {
      sum += static_cast<unsigned char>(byte);
      sum_of_sums += sum;
    }
    sum_ = sum % modulus;
    sum_of_sums_ = sum_of_sums % modulus;
  }
}

void Inflater::inflate(std::span<char> out) {
  if (produce(out) < out.size()) fail();
}

void Inflater::finish() {
  std::array<char, 8> padding{};
  if (produce(padding) == padding.size()) fail();
  take_bits(bit_count_ % 8);
  std::uint32_t stored = 0;
  for (int i = 0; i < 4; ++i) stored = stored * 256 + take_bits(8);
  if (stored != sum_of_sums_ * 65536 + sum_) fail();
}

}  // namespace scalpfield
