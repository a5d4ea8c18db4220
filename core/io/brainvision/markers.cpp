#include "io/brainvision/markers.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "base/message.hpp"
#include "io/brainvision/sections.hpp"
#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/table/cells.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

/// From YYYYMMDDhhmmssuuuuuu. Writers put zeros where they have no date.
std::optional<std::int64_t> parse_marker_clock(std::string_view stamp) {
  if (stamp.size() != 20 || !std::all_of(stamp.begin(), stamp.end(), is_digit)) return std::nullopt;
  const auto part = [&](std::size_t at, std::size_t digits) {
    return static_cast<int>(parse_integer(stamp.substr(at, digits)).value_or(0));
  };
  const auto date = std::chrono::year(part(0, 4)) / part(4, 2) / part(6, 2);
  if (!date.ok() || part(8, 2) > 23 || part(10, 2) > 59 || part(12, 2) > 60) return std::nullopt;
  const std::int64_t days = std::chrono::sys_days(date).time_since_epoch().count();
  return (((days * 24 + part(8, 2)) * 60 + part(10, 2)) * 60 + part(12, 2)) * 1'000'000 +
         part(14, 6);
}

std::optional<std::int64_t> parse_marker_count(std::string_view text) {
  const std::optional<double> number = parse_number(text);
  if (!number || std::abs(*number) > 1e15) return std::nullopt;
  return std::llround(*number);
}

}  // namespace

Markers read_markers(ByteSource& source, std::vector<std::string>& warnings) {
  Markers markers;
  std::vector<std::string> unreadable;
  bool has_section = false;
  const bool is_guessed = visit_entries(
      source, 64 << 20, [&](const std::string& section, const std::string& key, auto value) {
        if (section != "marker infos" || !key.starts_with("mk")) return;
        has_section = true;
        check_limit(source.name(), std::ssize(markers.list) + std::ssize(unreadable) + 1,
                    most_events, "markers");
        const std::vector<std::string> fields = entry_fields(value, 6);
        const std::optional<std::int64_t> position = parse_marker_count(fields[2]);
        if (!position) return unreadable.push_back(excerpt(value));
        Marker marker{fields[0] + "/" + fields[1],
                      *position - 1,
                      std::max<std::int64_t>(parse_marker_count(fields[3]).value_or(0), 0),
                      parse_marker_count(fields[4]).value_or(0),
                      lower_case(fields[0]) == "new segment",
                      std::nullopt};
        if (marker.new_segment) marker.clock = parse_marker_clock(fields[5]);
        if (const std::string_view at = fields[5]; marker.clock && marker.sample <= 0) {
          markers.start = message(at.substr(0, 4), "-", at.substr(4, 2), "-", at.substr(6, 2), "T",
                                  at.substr(8, 2), ":", at.substr(10, 2), ":", at.substr(12, 2));
        }
        markers.list.push_back(std::move(marker));
      });
  if (!has_section && !contains(lower_case(decode_text(read_start(source, 256))), "marker")) {
    warnings.push_back(source.name() +
                       " is not a BrainVision marker file, so there are no events.");
  }
  if (is_guessed) warnings.push_back(code_page_warning("A marker's text"));
  if (!unreadable.empty()) {
    warnings.push_back(message(
        "Markers without a readable position were left out: ", list_names(unreadable, 3), "."));
  }
  return markers;
}

}  // namespace scalpfield
