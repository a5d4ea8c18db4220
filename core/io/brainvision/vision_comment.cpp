#include "io/brainvision/vision_comment.hpp"

#include <algorithm>
#include <numbers>

#include "io/limits.hpp"
#include "io/prefiltering.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

/// A cell can hold single spaces.
std::vector<std::string_view> padded_cells(std::string_view line) {
  std::vector<std::string_view> cells;
  while (!(line = trim(line)).empty()) {
    cells.push_back(line.substr(0, std::min(line.find("  "), line.find('\t'))));
    line.remove_prefix(cells.back().size());
  }
  return cells;
}

std::optional<std::int64_t> channel_number(std::string_view text) {
  const std::optional<std::int64_t> number = parse_integer(text);
  return number >= 1 && number <= most_channels ? number : std::nullopt;
}

}  // namespace

void VisionComment::add_line(std::string_view line) {
  const std::string text = lower_case(line);
  if (text.starts_with('#')) {
    const std::vector<std::string_view> cells = padded_cells(text);
    const auto low = std::find_if(cells.begin(), cells.end(),
                                  [](auto cell) { return cell.starts_with("low cutoff"); });
    low_column_ = low == cells.end() ? 0 : low - cells.begin();
    low_in_seconds_ = low != cells.end() && contains(*low, "[s]");
  } else if (const std::size_t equals = text.find('='); equals != std::string::npos) {
    const std::string_view entry = text;
    add_entry(trim(entry.substr(0, equals)), trim(entry.substr(equals + 1)));
  } else if (low_column_ > 0 && !text.empty()) {
    add_table_row(text);
  }
}

void VisionComment::add_entry(std::string_view key, std::string_view value) {
  if (const std::optional<double> time = parse_number(value); key == "trialstart" && time) {
    trial_start = std::clamp(*time, -1e9, 1e9);
  }
  const std::size_t dot = key.find('.');
  if (!key.starts_with("ch") || dot == std::string_view::npos) return;
  const std::optional<std::int64_t> channel = channel_number(key.substr(2, dot - 2));
  if (channel && key.ends_with(".status") && value == "bad") bad.insert(*channel);
  if (channel && key.ends_with(".prefiltering")) filters[*channel] = parse_prefiltering(value);
}

void VisionComment::add_table_row(std::string_view line) {
  const std::vector<std::string_view> cells = padded_cells(line);
  const std::optional<std::int64_t> channel = channel_number(cells[0]);
  if (!channel) low_column_ = 0;
  if (!channel || cells.size() < low_column_ + 3) return;
  const auto frequency = [&](std::size_t column) {
    const std::optional<double> value = parse_number_with_either_mark(cells[low_column_ + column]);
    return value > 0.0 ? value : std::nullopt;
  };
  Prefiltering row{frequency(0), frequency(1), {}};
  if (row.high_pass && low_in_seconds_) row.high_pass = 0.5 / std::numbers::pi / *row.high_pass;
  if (const std::optional<double> notch = frequency(2)) row.notches = {*notch};
  add_filters(filters[*channel], row);
}

}  // namespace scalpfield
