#include "io/marks.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

#include "base/message.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

constexpr std::array<std::string_view, 5> break_names{"pause", "gap", "cut", "correction", "trial"};

/// A writer that knows no type for a label makes it a BrainVision comment.
std::string_view without_comment_type(std::string_view label) {
  constexpr std::string_view type = "comment/";
  label = trim(label);
  return lower_case(label.substr(0, type.size())) == type ? trim(label.substr(type.size())) : label;
}

/// Whether `text` is `type`, alone or with a description.
bool has_marker_type(std::string_view text, std::string_view type) {
  return text.starts_with(type) && (text.size() == type.size() || text[type.size()] == '/');
}

/// "BAD_blink", "bad muscle", "Bad Interval/" and "BadSegment", but not "badge".
bool begins_with_bad(std::string_view label) {
  const std::string text = lower_case(label);
  if (!text.starts_with("bad")) return false;
  if (text.size() == 3 || !is_letter(text[3])) return true;
  const auto is_upper = [&](std::size_t at) { return label[at] != text[at]; };
  if (is_upper(2) != is_upper(3)) return true;
  const std::string_view rest = std::string_view(text).substr(3);
  constexpr std::array words{"interval", "seg", "span", "epoch", "trial", "data", "chan", "blink"};
  return std::any_of(words.begin(), words.end(), [&](auto word) { return rest.starts_with(word); });
}

}  // namespace

EventKind kind_of(const Event& event) {
  if (border_of(event.label) || is_time_zero(event.label)) return EventKind::structure;
  const std::string_view label = without_comment_type(event.label);
  // The bare word, at an instant, is a stimulus in many an experiment.
  const bool is_word = label.size() == 3 && event.duration == 0;
  return begins_with_bad(label) && !is_word ? EventKind::bad : EventKind::stimulus;
}

std::optional<Border> border_of(std::string_view label) {
  const std::string text = lower_case(without_comment_type(label));
  // ERPLAB's boundary is -99, and MNE-Python marks a join with both of the last two.
  if (text == "boundary" || text == "-99" || text == "new segment/boundary" ||
      text == "bad boundary" || text == "edge boundary") {
    return Border{0, Break::cut};
  }
  if (has_marker_type(text, "new segment")) return Border{0, Break::pause};
  if (has_marker_type(text, "dc correction")) return Border{0, Break::correction};
  if (!text.starts_with("edge boundary: ")) return std::nullopt;
  const std::vector<std::string_view> words = split_words(text);
  const auto* name = std::find(break_names.begin(), break_names.end(), words[2]);
  if (name == break_names.end()) return Border{0, Break::cut};
  const double gap = words.size() > 3 ? number_in_label(words[3]) : 0;
  return Border{0, static_cast<Break>(name - break_names.begin()), std::min(gap, 1e12)};
}

std::string border_label(const Border& border) {
  std::string label = message("EDGE boundary: ", break_name(border.cause));
  if (border.gap <= 0) return label;
  std::array<char, 40> digits{};
  std::snprintf(digits.data(), digits.size(), " %.9f", std::min(border.gap, 1e12));
  label += digits.data();
  label.erase(label.find_last_not_of('0') + 1);
  if (label.ends_with('.')) label.pop_back();
  return label + " s";
}

bool is_time_zero(std::string_view label) {
  return has_marker_type(lower_case(without_comment_type(label)), "time 0");
}

double number_in_label(std::string_view text) {
  if (text.size() > 24 || std::count(text.begin(), text.end(), '.') > 1) return 0;
  double digits = 0, divisor = 1;
  for (const char c : text) {
    if (c == '.') continue;
    if (!is_digit(c)) return 0;
    digits = 10 * digits + (c - '0');
  }
  for (std::size_t i = std::min(text.find('.'), text.size()) + 1; i < text.size(); ++i)
    divisor *= 10;
  return digits / divisor;
}

std::vector<int> bins_of(const Event& event) {
  if (!event.bins.empty()) return event.bins;
  const std::string_view label = without_comment_type(event.label);
  const std::size_t open = label.find('(');
  if (!label.starts_with('B') || !label.ends_with(')') || open == std::string_view::npos) return {};
  std::vector<int> bins;
  for (const std::string_view part : split(label.substr(1, open - 1), ',')) {
    const double bin = number_in_label(trim(part));
    if (bin < 1 || bin > 1e6 || bin != std::floor(bin)) return {};
    bins.push_back(static_cast<int>(bin));
  }
  return bins;
}

bool is_timed_average(const RecordingInfo& info) {
  return info.segments.size() == 1 && info.segments.front().onset < 0 &&
         static_cast<double>(info.samples) / info.rate <= longest_timed_average;
}

std::string_view break_name(Break cause) { return break_names[static_cast<std::size_t>(cause)]; }

double gap_after(const RecordingInfo& info, std::size_t segment) {
  const Segment& before = info.segments[segment];
  const double gap = info.segments[segment + 1].onset - before.onset -
                     static_cast<double>(before.count) / info.rate;
  return gap > 0.5 / info.rate ? gap : 0;
}

Break break_after(const RecordingInfo& info, std::size_t segment) {
  if (info.epoched) return Break::trial;
  return gap_after(info, segment) > 0 ? Break::gap : info.segments[segment].end;
}

}  // namespace scalpfield
