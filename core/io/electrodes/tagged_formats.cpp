#include "io/electrodes/tagged_formats.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/electrodes/electrode_list.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

/// The first three words as numbers.
std::optional<Position> parse_triple(std::string_view text) {
  const std::vector<std::string_view> words = split_words(text);
  if (words.size() < 3) return std::nullopt;
  Position position;
  for (std::size_t i = 0; i < 3; ++i) {
    const std::optional<double> value = parse_number_with_either_mark(words[i]);
    if (!value) return std::nullopt;
    position[i] = *value;
  }
  return position;
}

Position require_triple(std::string_view text, std::size_t line, const ElectrodeList& list) {
  if (const std::optional<Position> position = parse_triple(text)) return *position;
  list.fail(line, message(excerpt(text), " should be three numbers. Correct it."));
}

struct AsaBlocks {
  std::vector<Electrode> points;  ///< labelled only in ANT's "Fp1 : x y z" form
  std::vector<std::string_view> label_lines;
  std::optional<std::int64_t> count;
  FrameHints hints;
};

AsaBlocks read_asa_blocks(std::span<const std::string_view> lines, const ElectrodeList& list) {
  AsaBlocks blocks;
  std::string block;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view line = trim(lines[i]);
    if (line.empty() || line.starts_with('#')) continue;
    const std::size_t key_end = std::min(line.find_first_of(" \t="), line.size());
    const std::string key = lower_case(line.substr(0, key_end));
    const std::string_view last_word = line.substr(line.find_last_of(" \t=") + 1);
    if (key == "unitposition") blocks.hints.metres_per_unit = length_unit(last_word);
    if (key == "numberpositions") blocks.count = parse_integer(last_word);
    if (key.starts_with("positions") || key == "labels" || key.starts_with("number") ||
        key.starts_with("unit") || key.ends_with("polygons") || key.starts_with("headshapep") ||
        key == "referencelabel") {
      block = key;
    } else if (block == "labels") {
      blocks.label_lines.push_back(line);
    } else if (block == "positions") {
      const std::size_t start = line.rfind(':') + 1;
      blocks.points.push_back({std::string(trim(line.substr(0, start > 0 ? start - 1 : 0))),
                               require_triple(line.substr(start), i + 1, list)});
    }
  }
  return blocks;
}

}  // namespace

std::optional<Montage> read_asa(std::string_view text, const std::string& name) {
  const std::vector<std::string_view> lines = split_lines(text);
  if (std::none_of(lines.begin(), lines.end(),
                   [](std::string_view line) { return lower_case(trim(line)) == "positions"; })) {
    return std::nullopt;
  }
  ElectrodeList list(name);
  AsaBlocks blocks = read_asa_blocks(lines, list);
  if (blocks.points.empty()) return std::nullopt;
  std::vector<std::string_view> labels;
  for (const std::string_view line : blocks.label_lines) {
    const bool one_a_line = blocks.label_lines.size() == blocks.points.size();
    for (const auto label : one_a_line ? std::vector{line} : split_words(line)) {
      labels.push_back(label);
    }
  }
  const bool self_labelled =
      std::none_of(blocks.points.begin(), blocks.points.end(),
                   [](const Electrode& point) { return point.label.empty(); });
  const auto count = std::ssize(blocks.points);
  if ((!self_labelled && std::ssize(labels) != count) || blocks.count.value_or(count) > count) {
    throw Error(ErrorCode::damaged_file,
                message(name, " has ", count, " positions but ", labels.size(), " labels",
                        blocks.count ? message(", and announces ", *blocks.count) : "",
                        ". It may be cut short: export it again."));
  }
  for (std::size_t i = 0; i < blocks.points.size(); ++i) {
    list.add(self_labelled ? blocks.points[i].label : labels[i], blocks.points[i].position);
  }
  return std::move(list).finish(blocks.hints);
}

std::optional<Montage> read_polhemus(std::string_view text, const std::string& name) {
  const std::vector<std::string_view> lines = split_lines(text);
  const auto is_tag = [](std::string_view line, std::string_view tag) {
    return line.starts_with(tag) && (line.size() == 2 || line[2] == ' ' || line[2] == '\t');
  };
  if (std::none_of(lines.begin(), lines.end(), [&](auto line) { return is_tag(line, "%S"); })) {
    return std::nullopt;
  }
  ElectrodeList list(name);
  std::vector<const char*> fiducials{"RPA", "LPA", "Nasion"};
  std::optional<std::string> label;  // set from a sensor's %S line until its position
  int sensors = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view line = trim(lines[i]);
    if (line.empty() || line.starts_with("//")) continue;
    if (is_tag(line, "%F") && !fiducials.empty()) {
      const auto [x, y, z] = require_triple(line.substr(2), i + 1, list);
      list.add(fiducials.back(), from_nose_first(x, y, z));
      fiducials.pop_back();
    } else if (is_tag(line, "%S")) {
      label = to_text(++sensors);
    } else if (is_tag(line, "%N") && label && line.size() > 2) {
      label = trim(line.substr(2));
    } else if (label && !line.starts_with('%')) {
      const auto [x, y, z] = require_triple(line, i + 1, list);
      list.add(*label, from_nose_first(x, y, z));
      label.reset();
    }
  }
  if (label) list.fail(lines.size(), "the last sensor has no position. Export the file again.");
  return std::move(list).finish({std::nullopt, true});
}

}  // namespace scalpfield
