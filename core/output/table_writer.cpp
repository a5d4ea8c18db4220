#include "output/table_writer.hpp"

#include "base/error.hpp"
#include "base/message.hpp"
#include "output/csv_cells.hpp"

namespace scalpfield {
namespace {

void check_table_size(std::size_t rows, std::size_t columns, std::size_t count) {
  if (std::uint64_t{rows} * columns == count) return;
  throw Error(ErrorCode::invalid_argument,
              message(count, " numbers do not fill ", rows, " rows of ", columns,
                      ". Give every row in full, one after another."));
}

}  // namespace

std::string table_csv(const std::string& corner, std::span<const std::string> rows,
                      std::span<const std::string> columns, std::span<const double> values) {
  check_table_size(rows.size(), columns.size(), values.size());
  std::string text;
  append_text_cell(text, corner);
  for (const std::string& name : columns) append_text_cell(text += ',', name);
  std::size_t next = 0;
  for (const std::string& name : rows) {
    append_text_cell(text += '\n', name);
    for (std::size_t i = 0; i < columns.size(); ++i) append_number(text += ',', values[next++], 15);
  }
  return text + '\n';
}

std::string table_npy(std::size_t rows, std::size_t columns, std::span<const double> values) {
  check_table_size(rows, columns, values.size());
  // The magic string, the version, and the description's length, which makes 128 bytes in all.
  std::string bytes("\x93NUMPY\x01\x00\x76\x00", 10);
  bytes +=
      message("{'descr': '<f8', 'fortran_order': False, 'shape': (", rows, ", ", columns, "), }");
  bytes.resize(127, ' ');
  bytes += '\n';
  return bytes.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
}

}  // namespace scalpfield
