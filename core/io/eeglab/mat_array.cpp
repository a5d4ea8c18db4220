#include "io/eeglab/mat_array.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

[[noreturn]] void refuse_mat(const ByteSource& source) {
  throw Error(
      ErrorCode::damaged_file,
      source.name() + " is a MATLAB file that is damaged or cut short. Copy or save it again.");
}

/// MATLAB stores numbers in the narrowest type that holds them, whatever the array's class.
std::optional<NumberType> mat_number_type(std::uint32_t type) {
  using T = NumberType;
  static constexpr std::optional<T> types[] = {
      {},         T::int8, T::uint8,   T::int16, T::uint16, T::int32, T::uint32,
      T::float32, {},      T::float64, {},       {},        T::int64, T::uint64};
  return type < std::size(types) ? types[type] : std::nullopt;
}

}  // namespace

MatElement read_mat_element(ByteSource& source, bool big_endian, std::int64_t offset,
                            std::int64_t limit) {
  if (offset + 8 > std::min(limit, source.size())) refuse_mat(source);
  char tag[8];
  source.read(offset, tag);
  double words[2];
  StoredNumber{NumberType::uint32, big_endian}.decode(tag, 4, 2, words, 1);
  const auto first = static_cast<std::uint32_t>(words[0]);
  // Up to four bytes share the tag's eight, with their count in its upper half.
  if (const std::uint32_t packed = first >> 16U) {
    if (packed > 4) refuse_mat(source);
    return {first % 65536, offset + 4, offset + 4 + packed, offset + 8};
  }
  const auto bytes = static_cast<std::int64_t>(words[1]);
  if (offset + 8 + bytes > limit) refuse_mat(source);
  const std::int64_t padded = first == MatElement::compressed ? bytes : (bytes + 7) / 8 * 8;
  return {first, offset + 8, offset + 8 + bytes, offset + 8 + padded};
}

MatArray::MatArray(SharedSource source, bool big_endian, const MatElement& element)
    : source_(std::move(source)), big_endian_(big_endian), end_(element.end) {
  if (element.type != MatElement::matrix) refuse_mat(*source_);
  if (element.begin == element.end) return;
  const MatElement flags = element_at(element.begin);
  const auto bits = static_cast<std::uint32_t>(integers_of(flags)[0]);
  // Function handles, strings and other objects have headings of their own, and are not needed.
  if (bits % 256 > 15) return;
  class_ = bits % 256;
  complex_ = (bits & 0x800U) != 0;
  const MatElement dimensions = element_at(flags.next);
  dimensions_ = integers_of(dimensions);
  double size = 1;
  for (const std::int64_t length : dimensions_) size *= static_cast<double>(length);
  if (!(size < 1e15)) refuse_mat(*source_);
  size_ = static_cast<std::int64_t>(size);
  const MatElement name = element_at(dimensions.next);
  name_ = bytes_of(name, 64);
  body_ = name.next;
}

MatElement MatArray::element_at(std::int64_t offset) const {
  return read_mat_element(*source_, big_endian_, offset, end_);
}

std::string MatArray::bytes_of(const MatElement& element, std::int64_t most) const {
  std::string bytes(std::min(element.end - element.begin, most), '\0');
  source_->read(element.begin, bytes);
  return bytes;
}

std::vector<std::int64_t> MatArray::integers_of(const MatElement& element) const {
  const std::string bytes = bytes_of(element, 128);
  if (bytes.size() < 4) refuse_mat(*source_);
  std::vector<double> numbers(bytes.size() / 4);
  StoredNumber{NumberType::uint32, big_endian_}.decode(bytes.data(), 4, numbers.size(),
                                                       numbers.data(), 1);
  return {numbers.begin(), numbers.end()};
}

MatArray MatArray::unwrapped() const {
  if (class_ != cell_class || size_ == 0) return *this;
  return {source_, big_endian_, element_at(body_)};
}

MatArray::Storage MatArray::storage() const {
  const MatElement values = element_at(body_);
  const std::optional<NumberType> type = mat_number_type(values.type);
  if (!type) refuse_mat(*source_);
  const StoredNumber number{*type, big_endian_};
  if ((values.end - values.begin) / number.bytes() < size_) refuse_mat(*source_);
  return {source_, values.begin, number};
}

std::optional<double> MatArray::number() const {
  const std::vector<double> first = numbers(1);
  return !first.empty() && std::isfinite(first[0]) ? std::optional(first[0]) : std::nullopt;
}

std::vector<double> MatArray::numbers(std::int64_t most) const {
  const MatArray array = unwrapped();
  if (!array.is_numeric() || array.size_ == 0) return {};
  const Storage stored = array.storage();
  std::vector<double> values(std::min(array.size_, most));
  std::string bytes(values.size() * stored.number.bytes(), '\0');
  source_->read(stored.offset, bytes);
  stored.number.decode(bytes.data(), stored.number.bytes(), values.size(), values.data(), 1);
  return values;
}

std::string MatArray::text() const {
  const MatArray array = unwrapped();
  if (!array.is_text() || array.size_ == 0) return {};
  const MatElement characters = array.element_at(array.body_);
  const std::string bytes = bytes_of(characters, std::int64_t{4} * most_label_bytes);
  constexpr std::uint32_t uint16 = 4, utf16 = 17, utf32 = 18;
  const int width = characters.type == utf32                                ? 4
                    : characters.type == uint16 || characters.type == utf16 ? 2
                                                                            : 1;
  const std::string text =
      width == 1 ? to_utf8(bytes) : wide_to_utf8(bytes, {width, big_endian_, 0});
  return std::string(shorten_utf8(trim(text), most_label_bytes));
}

void MatArray::visit_fields(const FieldVisitor& visit) const {
  if (!is_struct() || size_ == 0) return;
  const MatElement width_element = element_at(body_);
  const MatElement names_element = element_at(width_element.next);
  const std::int64_t width = integers_of(width_element)[0];
  constexpr std::int64_t most_name_bytes = 1 << 20;
  if (names_element.end - names_element.begin > most_name_bytes) refuse_mat(*source_);
  const std::string packed = bytes_of(names_element, most_name_bytes);
  std::vector<std::string> names;
  for (std::int64_t at = 0; width > 0 && at + width <= std::ssize(packed); at += width) {
    const std::string_view name = std::string_view(packed).substr(at, width);
    names.emplace_back(name.substr(0, name.find('\0')));
  }
  std::int64_t offset = names_element.next;
  for (std::int64_t index = 0; index < size_ && !names.empty(); ++index) {
    for (const std::string& name : names) {
      const MatElement element = element_at(offset);
      visit(index, name, MatArray(source_, big_endian_, element));
      offset = element.next;
    }
  }
}

}  // namespace scalpfield
