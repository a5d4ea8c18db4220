#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace scalpfield {

/// Finds the events in a trigger channel that arrives in blocks.
class TriggerCodes {
 public:
  struct Change {
    std::int64_t sample = 0;
    std::int64_t code = 0;
    bool is_fall = false;
  };

  /// Only the bits of `mask` count. `is_digital` says that the channel is known to be such lines.
  TriggerCodes(std::string label, double rate, std::optional<std::uint32_t> mask, bool is_digital);

  /// The channel's next samples.
  void add(std::span<const double> values);
  /// Every change to a code other than 0, but for falls back to the level at which open inputs
  /// rest. A channel without steady codes is a waveform or a counter, and gives none. That, idle
  /// bits and an unlikely number of codes are added to `warnings`.
  std::vector<Change> finish(std::vector<std::string>& warnings);

 private:
  struct Level {
    std::int64_t samples = 0;
    std::int64_t entries = 0;
  };

  void enter(double value);
  bool holds_steady_codes(double rest) const;
  void warn_of_idle_bits(double rest, std::vector<std::string>& warnings) const;

  std::string label_;
  double rate_;
  std::optional<std::uint32_t> mask_;
  bool is_digital_;
  std::vector<Change> changes_;
  std::map<double, Level> levels_;  ///< the first few thousand, masked but not rounded
  std::int64_t samples_ = 0;
  std::int64_t steps_ = 0;    ///< from one level to another
  std::int64_t entered_ = 0;  ///< the sample at which the present level began
  double value_ = 0;
  double level_ = 0;
  std::int64_t first_code_ = 0;
  std::int64_t samples_at_first_code_ = 0;
  std::int64_t code_ = 0;
};

}  // namespace scalpfield
