#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/file_set.hpp"

namespace scalpfield {

/// What the lines above a table state.
struct Preamble {
  std::string device;  ///< "OpenBCI GUI", "Emotiv" or empty
  std::optional<double> rate;
  std::optional<int> channels;
  std::string unit;
  std::vector<std::string> labels;  ///< of all the columns
};

Preamble parse_preamble(std::span<const std::string_view> lines);

/// The rate in a column's name, such as OpenViBE's "Time:256Hz".
std::optional<double> rate_in_name(std::string_view name);

/// The unit in the sidecar that Scalpfield wrote beside a table, or empty.
std::string unit_in_sidecar(const FileSet& files, const std::string& table_name);

}  // namespace scalpfield
