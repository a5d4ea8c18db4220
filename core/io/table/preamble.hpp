#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/file_set.hpp"
#include "io/recording.hpp"

namespace scalpfield {

/// What the lines above a table state.
struct Preamble {
  std::string device;  ///< "OpenBCI GUI", "Emotiv", "BESA", "Neuroelectrics" or empty
  std::optional<double> rate;
  std::optional<int> channels;
  std::string unit;
  std::vector<std::string> labels;  ///< of the columns, from the first
  std::optional<std::int64_t> samples;
  double first_time = 0;      ///< in seconds from an average's event
  double steps_per_unit = 1;  ///< the numbers are this many times the values
  bool in_rows = false;
  Prefiltering filters;
  std::vector<std::string> bad;  ///< the labels of bad channels
};

Preamble parse_preamble(std::span<const std::string_view> lines);

/// From the first line of BESA's .avr or .mul. Nothing for another line.
std::optional<Preamble> parse_besa_line(std::string_view raw, const std::string& file);

/// What the .info file beside a Neuroelectrics .easy file states, if there is one.
Preamble describe_easy_file(const FileSet& files, const std::string& table_name);

/// The rate in a column's name, such as OpenViBE's "Time:256Hz".
std::optional<double> rate_in_name(std::string_view name);

/// The unit in the sidecar that Scalpfield wrote beside a table, or empty.
std::string unit_in_sidecar(const FileSet& files, const std::string& table_name);

}  // namespace scalpfield
