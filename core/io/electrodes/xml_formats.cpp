#include "io/electrodes/xml_formats.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"
#include "geometry/labels.hpp"
#include "io/electrodes/electrode_list.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

/// The text inside the next <tag>, from `text`, which is moved past it.
std::optional<std::string_view> take_element(std::string_view& text, const std::string& tag) {
  for (std::size_t at = 0; (at = text.find("<" + tag, at)) != std::string_view::npos;) {
    at += tag.size() + 1;
    if (at == text.size() || is_letter(text[at])) continue;
    const std::size_t start = text.find('>', at);
    const std::size_t end = text.find("</" + tag + ">", start);
    if (end == std::string_view::npos) break;
    const std::string_view content = text.substr(start + 1, end - start - 1);
    text.remove_prefix(end);
    return content;
  }
  return std::nullopt;
}

std::string child_text(std::string_view element, const std::string& tag) {
  std::string text(trim(take_element(element, tag).value_or("").substr(0, 2048)));
  static constexpr std::string_view entities[][2] = {
      {"&lt;", "<"}, {"&gt;", ">"}, {"&quot;", "\""}, {"&apos;", "'"}, {"&amp;", "&"}};
  for (const auto& [entity, character] : entities) {
    for (std::size_t at = 0; (at = text.find(entity, at)) != std::string::npos; ++at) {
      text.replace(at, entity.size(), character);
    }
  }
  return text;
}

std::string without_xml_comments(std::string_view text) {
  std::string kept;
  for (std::size_t at = 0; (at = text.find("<!--")) != std::string_view::npos;) {
    kept += text.substr(0, at);
    text.remove_prefix(std::min(text.find("-->", at), text.size()));
  }
  return kept += text;
}

[[noreturn]] void fail_element(const ElectrodeList& list, const std::string& label,
                               std::string_view needs) {
  throw Error(ErrorCode::damaged_file, message("The electrode ", excerpt(label), " in ",
                                               list.name(), " needs ", needs, ". Correct it."));
}

/// `axes` are the letters of the three tags.
void add_point(ElectrodeList& list, const std::string& label, std::string_view element,
               std::string_view axes) {
  Position position;
  for (std::size_t i = 0; i < 3; ++i) {
    const auto value = parse_number_with_either_mark(child_text(element, {axes[i]}));
    if (label.empty() || !value) fail_element(list, label, "a name, and numbers for x, y and z");
    position[i] = *value;
  }
  list.add(label, position);
}

void add_bvef_electrode(ElectrodeList& list, std::string_view element) {
  const std::string label = child_text(element, "Name");
  const auto theta = parse_number_with_either_mark(child_text(element, "Theta"));
  const auto phi = parse_number_with_either_mark(child_text(element, "Phi"));
  const double radius = parse_number_with_either_mark(child_text(element, "Radius")).value_or(1);
  if (label.empty() || !theta || !phi) {
    fail_element(list, label, "a Name, and numbers for Theta and Phi");
  }
  list.add(label, radius > 0 ? std::optional(from_angles(*theta, *phi, radius)) : std::nullopt);
}

void add_captrak_electrode(ElectrodeList& list, std::string_view element) {
  add_point(list, child_text(element, "Name"), element, "XYZ");
}

/// Type 0 is an electrode, 1 the reference and 2 a landmark.
void add_egi_sensor(ElectrodeList& list, std::string_view element) {
  const std::string type = child_text(element, "type");
  const std::string number = child_text(element, "number");
  std::string label = child_text(element, "name");
  const bool is_named = std::any_of(label.begin(), label.end(), is_letter);
  if (type == "2" && fiducial_name(label).empty()) return;
  if (!is_named && !number.empty()) label = "E" + number;
  add_point(list, type == "1" ? "Cz" : label, element, "xyz");
}

struct XmlFormat {
  std::string_view mark;  ///< near the start of the file
  const char* list;
  const char* item;
  void (*add)(ElectrodeList&, std::string_view element);
  FrameHints hints;
};

constexpr std::array xml_formats{
    XmlFormat{"<BrainVisionCapTrakFile",
              "CapTrakElectrodeList",
              "CapTrakElectrode",
              add_captrak_electrode,
              {0.001, true}},
    XmlFormat{"<Electrodes", "Electrodes", "Electrode", add_bvef_electrode, {std::nullopt, true}},
    XmlFormat{"<coordinates", "sensors", "sensor", add_egi_sensor, {0.01, true}},
};

const XmlFormat* xml_format_of(std::string_view text) {
  if (!trim(text).starts_with('<')) return nullptr;
  for (const XmlFormat& format : xml_formats) {
    if (contains(text, format.mark)) return &format;
  }
  return nullptr;
}

}  // namespace

bool is_electrode_xml(std::string_view text) { return xml_format_of(text) != nullptr; }

std::optional<Montage> read_electrode_xml(std::string_view text, const std::string& name) {
  const XmlFormat* format = xml_format_of(text);
  if (format == nullptr) return std::nullopt;
  const std::string xml = without_xml_comments(text);
  std::string_view whole = xml;
  std::optional<std::string_view> items = take_element(whole, format->list);
  if (!items) throw Error(ErrorCode::damaged_file, name + " is cut short. Export it again.");
  ElectrodeList list(name);
  while (const auto element = take_element(*items, format->item)) format->add(list, *element);
  return std::move(list).finish(format->hints);
}

}  // namespace scalpfield
