#include "io/table/table_index.hpp"

#include <algorithm>

#include "base/message.hpp"
#include "base/quantile.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

constexpr std::int64_t most_table_lines = 500'000'000;
/// With any larger value, EEG is in neither volts nor millivolts.
constexpr double most_volts = 5;

TimeHints time_hints_of(const TablePlan& plan, const ReadingSettings& settings) {
  TimeHints hints{plan.file, {}, {}, false, plan.rate, plan.rate_source, settings.rate};
  if (!plan.time) return hints;
  const TableColumn& column = plan.columns[*plan.time];
  hints.column =
      column.name.empty() ? "the time in " + plan.describe(*plan.time) : excerpt(column.name);
  hints.is_clock = column.look == ColumnLook::clock;
  hints.unit = hints.is_clock
                   ? 1
                   : time_unit_in(settings.time_unit.empty() ? column.name : settings.time_unit);
  return hints;
}

}  // namespace

TableIndex::TableIndex(const TablePlan& plan, const ReadingSettings& settings,
                       std::int64_t lines_before)
    : plan_(plan),
      lines_before_(lines_before),
      parser_(plan),
      times_(time_hints_of(plan, settings)),
      events_(plan),
      frame_(plan.channels.size()),
      ranges_(plan.channels.size()),
      unreadable_by_column_(plan.columns.size()) {
  if (plan.time || plan.rate || settings.rate) return;
  throw Error(ErrorCode::needs_answer,
              message(plan.file,
                      " has no time column and does not state its rate. Give the sampling rate."),
              "rate");
}

void TableIndex::add_lines(std::string_view text, const RecordingInfo& info) {
  const bool is_ended = text.ends_with('\n');
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = take_line(rest);
    is_sample_.push_back(false);
    const bool has_cells =
        !trim(line).empty() || (plan_.dialect.delimiter == '\t' && contains(line, "\t"));
    if (has_cells && !is_comment(line)) add_line(line, text, is_ended || !rest.empty());
  }
  check_limit(plan_.file, std::ssize(is_sample_), most_table_lines, "lines");
  needs_values_ = eeg_peak(info) <= (plan_.unit.empty() ? most_volts : 0);
}

void TableIndex::tally(Tally& what, std::string_view example) {
  if (what.count++ > 0) return;
  what.first = message(plan_.in_rows ? "column " : "line ", lines_before_ + std::ssize(is_sample_),
                       example.empty() ? "" : ": " + excerpt(example));
}

void TableIndex::add_line(std::string_view line, std::string_view text, bool is_ended) {
  const ParsedRow& row = needs_values_ ? parser_.parse(line, text, frame_.data())
                                       : parser_.skim(line, text, frame_.data());
  const bool is_empty = row.empty == std::ssize(frame_);
  if (row.unreadable > 0 && may_be_thousands(row.first_unreadable)) {
    throw Error(ErrorCode::needs_answer,
                message(plan_.file, " has both points and commas in its numbers, so ",
                        excerpt(row.first_unreadable), " may have a decimal mark or a thousands ",
                        "mark. Say whether its decimal mark is a point or a comma."),
                "decimal");
  }
  const bool is_untimed = std::isnan(row.time);
  if (row.time_is_text || (row.numbers == 0 && row.unreadable > 0 && is_untimed))
    return tally(text_rows_, {});
  if (is_empty) {
    const double delay = is_untimed ? 0 : row.time - last_time_;
    if (events_.add_remark(std::max<std::int64_t>(samples_ - 1, 0), samples_ > 0 ? delay : 0,
                           row.events))
      return;

    if (!plan_.time && split_cells(line, plan_.dialect).empty()) {
      constexpr std::size_t longest_run = 1 << 22;
      if (blank_rows_.size() == longest_run) settle_blank_rows();
      return blank_rows_.push_back(is_sample_.size() - 1);
    }
  }
  if (row.numbers == 0 && is_untimed && plan_.time) return;
  // Even the last number of a line that was cut off may have lost digits.
  if (row.is_short && !is_ended && samples_ > 0) return tally(cut_rows_, {});
  if (is_untimed && plan_.time) tally(untimed_rows_, {});
  if (row.is_short) tally(short_rows_, {});
  if (row.is_long) tally(long_rows_, {});
  if (row.railed > 0) tally(railed_, {});
  if (row.unreadable > 0) {
    tally(unreadable_, row.first_unreadable);
    ++unreadable_by_column_[row.unreadable_column];
  }
  add_sample(row);
}

/// With no time to tell, a run of empty rows is a dropout, and a lone one is a spreadsheet's
/// spacer.
void TableIndex::settle_blank_rows() {
  if (blank_rows_.size() == 1 && samples_ > 0) ++lone_blank_rows_.count;
  if (blank_rows_.size() > 1) {
    for (const std::size_t line : blank_rows_) is_sample_[line] = true;
    for (ChannelRange& range : ranges_) range.missing += std::ssize(blank_rows_);
    samples_ += std::ssize(blank_rows_);
  }
  blank_rows_.clear();
}

void TableIndex::add_sample(const ParsedRow& row) {
  if (!blank_rows_.empty()) settle_blank_rows();
  is_sample_.back() = true;
  const std::size_t values = needs_values_ || !parser_.is_complete() ? frame_.size() : 0;
  for (std::size_t i = 0; i < values; ++i) {
    const double value = frame_[i];
    ChannelRange& range = ranges_[i];
    if (value >= range.low && value <= range.high) continue;
    range.missing += std::isnan(value);
    range.low = std::min(range.low, value);
    range.high = std::max(range.high, value);
  }
  if (!std::isnan(row.time) && !row.is_long) {
    times_.add(samples_, row.time);
    last_time_ = row.time;
  }
  events_.add_sample(samples_++, row.events);
}

/// A few bad cells are a glitch, and are read as missing. Many mean that the table is misread.
void TableIndex::check_cells() const {
  const auto is_common = [&](std::int64_t count) { return count > 2 && 10 * count > samples_; };
  const auto worst = std::max_element(unreadable_by_column_.begin(), unreadable_by_column_.end());
  if (is_common(*worst)) {
    throw Error(ErrorCode::damaged_file,
                message("In ", plan_.file, ", ", *worst, " cells of ",
                        plan_.describe(worst - unreadable_by_column_.begin()),
                        " are not numbers (the first is at ", unreadable_.first,
                        "). Save them as plain numbers, or choose the columns to read."),
                "columns");
  }
  if (is_common(long_rows_.count)) {
    throw Error(ErrorCode::damaged_file,
                message("In ", plan_.file, ", ", long_rows_.count, " rows have more than its ",
                        plan_.columns.size(), " columns (the first is ", long_rows_.first,
                        "). Give every row the same ",
                        "cells, and put quotes round those that hold the delimiter."));
  }
  if (std::all_of(ranges_.begin(), ranges_.end(),
                  [](auto& range) { return range.low > range.high; }) &&
      railed_.count == 0) {
    throw Error(
        ErrorCode::damaged_file,
        message(plan_.file, " has no samples: no channel holds a number. Export it again."));
  }
}

double TableIndex::eeg_peak(const RecordingInfo& info) const {
  double peak = 0;
  for (std::size_t i = 0; i < ranges_.size(); ++i) {
    if (info.channels[i].kind == "eeg") peak = std::max({peak, -ranges_[i].low, ranges_[i].high});
  }
  return peak;
}

void TableIndex::check_unit(RecordingInfo& info) const {
  if (!plan_.unit.empty()) return;
  std::vector<double> swings;
  const double peak = eeg_peak(info);
  for (std::size_t i = 0; i < ranges_.size(); ++i) {
    const auto& [low, high, missing] = ranges_[i];
    if (info.channels[i].kind == "eeg" && high > low) swings.push_back(high - low);
  }
  // In volts, EEG swings by 1e-4 on an offset of up to 0.4; in millivolts it stays under 0.5.
  const bool like_volts = quantile(swings, upper_middle) < 0.005 && peak < most_volts;
  if (like_volts || (peak > 0 && peak < 0.5)) {
    throw Error(ErrorCode::needs_answer,
                message("The values in ", plan_.file, " reach only ", peak, ", so they look like ",
                        like_volts || peak < 0.005 ? "volts" : "millivolts",
                        ", not microvolts. Give their unit."),
                "unit");
  }
  info.warnings.emplace_back("The table states no unit, and µV is assumed.");
}

/// EEG spreads over tens of microvolts. Drift adds to that but not to its steps, and mains hum on
/// dry electrodes reaches thousands. No amplifier takes an offset of over a volt.
void TableIndex::check_size(RecordingInfo& info) const {
  const auto median = [&](double ColumnTraits::*trait) {
    std::vector<double> sizes;
    for (const int index : plan_.channels) {
      const TableColumn& column = plan_.columns[index];
      if (column.kind == "eeg" && column.unit.is_voltage() && column.traits.step > 0)
        sizes.push_back(column.traits.*trait * column.unit.scale);
    }
    return sizes.empty() ? 0 : quantile(sizes, upper_middle);
  };
  const double spread = median(&ColumnTraits::step) > 100 ? median(&ColumnTraits::spread) : 0;
  const double level = median(&ColumnTraits::level);
  const bool is_far_off = level > 1.5e6;
  if (spread < 1000 && !is_far_off) return;
  const std::string cause =
      message("The values in ", plan_.file, is_far_off ? " lie near " : " spread over ",
              std::round(is_far_off ? level : spread));
  if (plan_.unit.empty() && (is_far_off || spread > 4000)) {
    throw Error(ErrorCode::needs_answer,
                cause +
                    ", so they look like nanovolts or a converter's counts, not microvolts. "
                    "Give their unit.",
                "unit");
  }
  info.warnings.push_back(cause + " µV, far more than EEG does. Check their unit, and for hum.");
}

void TableIndex::report(RecordingInfo& info) const {
  const auto warn = [&](const Tally& what, std::string_view things, std::string_view outcome) {
    if (what.count == 0) return;
    const std::string place = what.first.empty() ? "" : ", first at " + what.first;
    info.warnings.push_back(message(things, " (", what.count, place, ") ", outcome, "."));
  };
  warn(text_rows_, "Rows of text", "are skipped");
  warn(lone_blank_rows_, "Single empty rows", "are skipped");
  warn(untimed_rows_, "Rows without a readable time", "are taken to follow the row before");
  warn(short_rows_, "Short rows", "have missing values");
  warn(long_rows_, "Rows with too many cells", "are read as missing");
  warn(unreadable_, "Rows with a cell that is not a number", "have it read as missing");
  warn(railed_, "Rows with a railed channel, at the amplifier's full scale",
       "have it read as missing");
  if (cut_rows_.count > 0)
    info.warnings.emplace_back("The last line is cut short, and is left out.");
  std::vector<std::string> incomplete;
  for (std::size_t i = 0; i < ranges_.size(); ++i) {
    if (ranges_[i].missing == 0) continue;
    incomplete.push_back(
        message(info.channels[i].label, " (",
                ranges_[i].missing == samples_ ? "all" : message(ranges_[i].missing), ")"));
  }
  if (!incomplete.empty())
    info.warnings.push_back(message("Missing values: ", list_names(incomplete), "."));
  constexpr double slowest_eeg = 30;
  if (info.rate < slowest_eeg) {
    info.warnings.push_back(message(
        "At ", info.rate, " samples a second, this is too slow to show EEG waves.",
        plan_.device == "Mind Monitor" ? " Set Mind Monitor's recording interval to Constant."
                                       : ""));
  }
}

std::vector<Event> TableIndex::finish(RecordingInfo& info) {
  check_cells();
  info.samples = samples_;
  times_.finish(info);
  if (!plan_.time) info.segments.front().onset = plan_.first_time;
  for (Channel& channel : info.channels) channel.rate = info.rate;
  check_unit(info);
  check_size(info);
  report(info);
  return events_.finish(info, times_.unit());
}

}  // namespace scalpfield
