#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace scalpfield {

/// Answers to what a file does not say. Empty means "find out". The keys and their meanings are
/// those of wasm/src/settings/reading.ts.
struct ReadingSettings {
  std::vector<std::string> labels;
  std::optional<double> rate;
  std::string unit;
  std::string orientation;           ///< "columns" or "rows": where the channels are
  std::vector<std::string> columns;  ///< names, numbers from 1, or ranges such as "2-9"
  std::string board;
  std::string decimal;    ///< "point" or "comma"
  std::string time_unit;  ///< "s", "ms", "us" or "ns"
  std::optional<std::uint32_t> trigger_mask;
};

}  // namespace scalpfield
