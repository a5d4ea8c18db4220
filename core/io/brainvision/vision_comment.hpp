#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string_view>

#include "io/recording.hpp"

namespace scalpfield {

/// What a header's free text says: the Recorder's tables of filters, and the lines in which our
/// writer keeps what the format has no key for. Channels are numbered from 1.
class VisionComment {
 public:
  void add_line(std::string_view line);

  std::map<std::int64_t, Prefiltering> filters;
  std::set<std::int64_t> bad;
  std::optional<double> trial_start;

 private:
  void add_entry(std::string_view key, std::string_view value);
  void add_table_row(std::string_view line);

  std::size_t low_column_ = 0;  ///< in the table that is being read, or 0 outside one
  bool low_in_seconds_ = false;
};

}  // namespace scalpfield
