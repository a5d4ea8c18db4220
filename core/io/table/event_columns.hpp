#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/recording.hpp"
#include "io/table/plan.hpp"

namespace scalpfield {

/// Gathers events from marker columns: one for each run of a value other than empty and 0.
class EventColumns {
 public:
  explicit EventColumns(const TablePlan& plan);

  /// A cell for each event column, sample after sample.
  void add_sample(std::int64_t sample, std::span<const std::string_view> cells);
  /// For a row that holds no sample, `delay` time units after one. False if it has no text either.
  bool add_remark(std::int64_t sample, double delay, std::span<const std::string_view> cells);
  std::vector<Event> finish(RecordingInfo& info, double time_unit);

 private:
  struct Run {
    std::int64_t sample = 0;
    std::int64_t count = 1;
    double delay = 0;
    std::string label;
    std::size_t column = std::string::npos;  ///< none for a remark
  };
  struct Column {
    std::string name;
    bool holds_states = false;
    std::string cell;   ///< the last one, as it was spelt
    std::string label;  ///< and its meaning; empty for none
    std::size_t run = 0;
    std::int64_t codes = 0;  ///< its runs of numbers
    bool is_signal = false;  ///< they change too often to be events
  };

  std::string label_of(std::string_view cell, bool holds_states);
  bool begin_run(Run run);
  void find_signals(std::int64_t samples);

  Dialect dialect_;
  std::vector<Column> columns_;
  std::vector<Run> runs_;
  std::size_t label_bytes_ = 0;
  bool overflowed_ = false;
  bool has_code_page_ = false;
};

}  // namespace scalpfield
