#include "io/table/row_parser.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "io/text.hpp"

namespace scalpfield {
namespace {

constexpr double missing_value = std::numeric_limits<double>::quiet_NaN();
/// Beyond this a value overflows the single precision in which operators are applied.
constexpr double largest_cell = 1e30;

/// The ADS1299's full scale is 4.5 V over its gain, which OpenBCI sets to 24 and others to 12.
bool is_railed(double value) {
  return std::abs(std::abs(value) - 187500) < 0.1 || std::abs(std::abs(value) - 375000) < 0.1;
}

/// Most cells are a few digits round a mark. With up to 15 digits, both the digits and the power of
/// ten are exact, so one division rounds correctly (Clinger 1990). Gives the end, or null.
inline const char* parse_short_decimal(const char* at, const char* end, char mark, double& value) {
  static constexpr std::array<double, 16> powers{1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  static constexpr std::array<double, 2> signs{1, -1};  // a branch on the sign is mispredicted
  if (at == end) return nullptr;
  const bool is_negative = *at == '-';
  at += is_negative;
  std::uint64_t digits = 0;
  const auto take_digits = [&] {
    const char* from = at;
    for (; at != end && is_digit(*at); ++at) digits = 10 * digits + (*at - '0');
    return at - from;
  };
  const auto whole = take_digits();
  const bool has_mark = at != end && *at == mark;
  at += has_mark;
  const auto decimals = has_mark ? take_digits() : 0;
  if (whole == 0 || whole + decimals > 15) return nullptr;
  value = static_cast<double>(static_cast<std::int64_t>(digits)) / powers[decimals] *
          signs[is_negative];
  return at;
}

}  // namespace

RowParser::RowParser(const TablePlan& plan)
    : fields_(plan.columns.size()),
      channels_(plan.channels.size()),
      dialect_(plan.dialect),
      may_rail_(plan.may_rail) {
  int events = 0;
  for (std::size_t i = 0; i < fields_.size(); ++i) {
    const TableColumn& column = plan.columns[i];
    fields_[i] = {column.role, column.role == ColumnRole::events ? events++ : 0, column.unit.scale};
  }
  for (std::size_t i = 0; i < channels_; ++i) fields_[plan.channels[i]].slot = static_cast<int>(i);
  row_.events.resize(events);
  const TableColumn& last = plan.columns.back();
  ends_in_text_ = last.role != ColumnRole::channel &&
                  (last.look == ColumnLook::text || last.look == ColumnLook::empty);
}

/// The hot path: a bare number that ends at its delimiter.
inline bool RowParser::take_plain_number(std::string_view& line, double& value) const {
  if (dialect_.delimiter == dialect_.decimal && !dialect_.spaced) return false;
  const char* at = line.data();
  const char* end = at + line.size();
  while (at != end && *at == ' ') ++at;
  const auto ends_cell = [&](const char* stop) {
    return stop == end || *stop == dialect_.delimiter;
  };
  const char* stop = parse_short_decimal(at, end, dialect_.decimal, value);
  if (stop == nullptr || !ends_cell(stop)) {
    const fast_float::parse_options options{fast_float::chars_format::general, dialect_.decimal};
    const auto result = fast_float::from_chars_advanced(at, end, value, options);
    stop = result.ptr;
    if (result.ec != std::errc() || !(std::abs(value) < largest_cell) || !ends_cell(stop))
      return false;
  }
  line = stop == end ? std::string_view() : std::string_view(stop + 1, end - stop - 1);
  return true;
}

double RowParser::take_other_value(std::string_view& line, int column) {
  const std::string_view cell = take_cell(line, dialect_);
  const std::optional<double> value = parse_cell(cell, dialect_);
  if (value && std::abs(*value) < largest_cell) return *value;
  row_.empty += cell.empty();
  if (!is_missing_cell(cell) && row_.unreadable++ == 0) {
    row_.first_unreadable = cell;
    row_.unreadable_column = column;
  }
  return missing_value;
}

void RowParser::take_time(std::string_view& line) {
  if (take_plain_number(line, row_.time)) return;
  const std::string_view cell = take_cell(line, dialect_);
  const std::optional<double> time =
      contains(cell, ":") ? parse_clock(cell) : parse_cell(cell, dialect_);
  row_.time = time && std::abs(*time) < largest_cell ? *time : missing_value;
  row_.time_is_text =
      !time && !is_missing_cell(cell) && std::none_of(cell.begin(), cell.end(), is_digit);
}

const ParsedRow& RowParser::parse(std::string_view line, double* frame) {
  row_.numbers = row_.empty = row_.railed = row_.unreadable = 0;
  row_.time = missing_value;
  row_.time_is_text = row_.is_short = false;
  // A delimiter at the very end has one more cell after it, which is empty.
  bool has_empty_end = line.ends_with(dialect_.delimiter) && dialect_.delimiter != ' ';
  int column = 0;
  for (const Field& field : fields_) {
    const bool is_absent = line.empty() && !std::exchange(has_empty_end, false);
    if (field.role == ColumnRole::channel) {
      double value = 0;
      if (!take_plain_number(line, value)) value = take_other_value(line, column);
      row_.numbers += !std::isnan(value);
      row_.is_short |= is_absent;
      if (may_rail_ && is_railed(value)) {
        value = missing_value;
        ++row_.railed;
      }
      frame[field.slot] = value * field.scale;
    } else if (field.role == ColumnRole::time) {
      take_time(line);
    } else {
      const std::string_view cell = take_cell(line, dialect_);
      if (field.role == ColumnRole::events) row_.events[field.slot] = cell;
    }
    ++column;
  }
  // Extra numbers mean that cells have slipped; extra text is a remark beside the table.
  row_.is_long = false;
  while (!line.empty() && !ends_in_text_) row_.is_long |= is_value_cell(take_cell(line, dialect_));
  // Spaces cannot mark an empty cell, so a short row does not show which of its cells are missing.
  if (row_.is_long || (row_.is_short && dialect_.delimiter == ' '))
    std::fill_n(frame, channels_, missing_value);
  return row_;
}

}  // namespace scalpfield
