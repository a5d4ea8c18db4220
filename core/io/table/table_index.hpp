#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/event_columns.hpp"
#include "io/table/row_parser.hpp"
#include "io/table/time_axis.hpp"

namespace scalpfield {

/// One pass over a table's lines, which finds the samples among them, the rate, the events, and
/// whatever is wrong. It keeps one bit for each line.
class TableIndex {
 public:
  /// `lines_before` makes the line numbers in messages those of the file.
  TableIndex(const TablePlan& plan, const ReadingSettings& settings, std::int64_t lines_before);

  /// The channels of `info` are set.
  void add_lines(std::string_view text, const RecordingInfo& info);
  /// Completes `info`, whose channels are set, and gives the events; or asks.
  std::vector<Event> finish(RecordingInfo& info);

  const std::vector<bool>& is_sample() const { return is_sample_; }

 private:
  /// How often something happened, and where first.
  struct Tally {
    std::int64_t count = 0;
    std::string first;
  };
  struct ChannelRange {
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    std::int64_t missing = 0;
  };

  void add_line(std::string_view line, std::string_view text, bool is_ended);
  void add_sample(const ParsedRow& row);
  void settle_blank_rows();
  void tally(Tally& what, std::string_view example);
  void check_cells() const;
  double eeg_peak(const RecordingInfo& info) const;
  void check_unit(RecordingInfo& info) const;
  void check_size(RecordingInfo& info) const;
  void report(RecordingInfo& info) const;

  const TablePlan& plan_;
  std::int64_t lines_before_;
  RowParser parser_;
  TimeAxis times_;
  EventColumns events_;
  std::vector<double> frame_;
  std::vector<bool> is_sample_;
  std::int64_t samples_ = 0;
  double last_time_ = 0;
  std::vector<std::size_t> blank_rows_;  ///< lines of bare delimiters since the last sample
  std::vector<ChannelRange> ranges_;
  bool needs_values_ = true;  ///< until the ranges can raise no question
  std::vector<std::int64_t> unreadable_by_column_;
  Tally text_rows_, untimed_rows_, short_rows_, long_rows_, unreadable_, railed_, lone_blank_rows_,
      cut_rows_;
};

}  // namespace scalpfield
