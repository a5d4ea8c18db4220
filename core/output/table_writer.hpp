#pragma once

#include <span>
#include <string>

namespace scalpfield {

/// A header `corner,<columns>`, then each row's name and values. `values` holds row after row.
std::string table_csv(const std::string& corner, std::span<const std::string> rows,
                      std::span<const std::string> columns, std::span<const double> values);

/// A NumPy array of float64, in version 1.0 of the format.
std::string table_npy(std::size_t rows, std::size_t columns, std::span<const double> values);

}  // namespace scalpfield
