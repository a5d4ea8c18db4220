#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/file_set.hpp"
#include "io/stored/stored_number.hpp"

namespace scalpfield {

/// A tagged run of bytes in a level 5 MAT-file.
struct MatElement {
  static constexpr std::uint32_t matrix = 14;
  static constexpr std::uint32_t compressed = 15;

  std::uint32_t type = 0;
  std::int64_t begin = 0;
  std::int64_t end = 0;
  std::int64_t next = 0;  ///< where the following element starts
};

/// The element at `offset`. Throws damaged_file if it does not end by `limit`.
MatElement read_mat_element(ByteSource& source, bool big_endian, std::int64_t offset,
                            std::int64_t limit);

/// A MATLAB array. Only its heading is read until more is asked for, and nothing is read by
/// recursion, so neither size nor depth costs memory.
class MatArray {
 public:
  /// An empty array, as for a field that is absent.
  MatArray() = default;
  MatArray(SharedSource source, bool big_endian, const MatElement& element);

  const std::string& name() const { return name_; }
  const std::vector<std::int64_t>& dimensions() const { return dimensions_; }
  std::int64_t size() const { return size_; }
  bool is_struct() const { return class_ == struct_class; }
  bool is_text() const { return class_ == char_class; }
  bool is_numeric() const { return class_ >= 6 && class_ <= 15; }

  /// Its first value if it is numeric, or a cell holding that, and finite.
  std::optional<double> number() const;
  /// Its first values, up to `most`, if it is numeric or a cell holding that.
  std::vector<double> numbers(std::int64_t most) const;
  /// In UTF-8 and trimmed, if it is text or a cell holding text; else empty.
  std::string text() const;

  struct Storage {
    SharedSource source;
    std::int64_t offset = 0;
    StoredNumber number;
  };
  /// Where the values of a numeric array are, column after column.
  Storage storage() const;
  bool is_complex() const { return complex_; }

  using FieldVisitor =
      std::function<void(std::int64_t index, const std::string& field, const MatArray& value)>;
  /// Each field of each element of a structure, in the file's order. Nothing for other arrays.
  void visit_fields(const FieldVisitor& visit) const;

 private:
  static constexpr unsigned cell_class = 1;
  static constexpr unsigned struct_class = 2;
  static constexpr unsigned char_class = 4;

  MatElement element_at(std::int64_t offset) const;
  std::string bytes_of(const MatElement& element, std::int64_t most) const;
  std::vector<std::int64_t> integers_of(const MatElement& element) const;
  MatArray unwrapped() const;

  SharedSource source_;
  bool big_endian_ = false;
  unsigned class_ = 0;
  bool complex_ = false;
  std::string name_;
  std::vector<std::int64_t> dimensions_;
  std::int64_t size_ = 0;
  std::int64_t body_ = 0;
  std::int64_t end_ = 0;
};

}  // namespace scalpfield
