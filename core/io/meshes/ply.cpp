#include "io/meshes/ply.hpp"

#include <algorithm>
#include <optional>

#include "base/message.hpp"
#include "io/meshes/mesh_parts.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

struct PlyProperty {
  std::string_view name;
  NumberType type;
  std::optional<NumberType> count_type;  ///< of a list
};

struct PlyElement {
  std::string_view name;
  double count;
  std::vector<PlyProperty> properties;
};

class PlyReader {
 public:
  PlyReader(std::string_view name, std::string_view bytes) : name_(name), cursor_(name, bytes) {}

  TriangleMesh read() {
    read_header();
    for (const PlyElement& element : elements_) {
      if (element.name == "vertex") check_vertex_element(element);
      if (element.name == "face") check_mesh_counts(name_, 0, element.count);
      if (element.properties.empty()) continue;
      for (std::int64_t i = 0; static_cast<double>(i) < element.count; ++i) read_row(element);
    }
    return std::move(mesh_);
  }

 private:
  NumberType type_of(std::string_view word) const {
    constexpr std::array<std::string_view, 16> names{
        "char", "uchar", "short", "ushort", "int",   "uint",   "float",   "double",
        "int8", "uint8", "int16", "uint16", "int32", "uint32", "float32", "float64"};
    constexpr std::array types{NumberType::int8,    NumberType::uint8,  NumberType::int16,
                               NumberType::uint16,  NumberType::int32,  NumberType::uint32,
                               NumberType::float32, NumberType::float64};
    const auto found = std::find(names.begin(), names.end(), word) - names.begin();
    if (found == 16) refuse_mesh(name_, message("has the unknown type ", excerpt(word)));
    return types[found % 8];
  }

  void read_header() {
    for (;;) {
      if (cursor_.rest().empty()) refuse_mesh(name_, "is cut short in its header");
      MeshCursor line(name_, cursor_.line());
      const std::string_view key = line.word();
      if (key == "end_header") return;
      if (key == "format") format_ = line.word();
      if (key == "element") elements_.push_back({line.word(), line.written_number(), {}});
      if (key != "property") continue;
      if (elements_.empty()) refuse_mesh(name_, "has a property of no element");
      const std::string_view first = line.word();
      const auto count_type = first == "list" ? std::optional(type_of(line.word())) : std::nullopt;
      const NumberType type = type_of(count_type ? line.word() : first);
      elements_.back().properties.push_back({line.word(), type, count_type});
    }
  }

  void check_vertex_element(const PlyElement& element) const {
    check_mesh_counts(name_, element.count + mesh_.vertices.size(), 0);
    for (const std::string_view axis : {"x", "y", "z"}) {
      const auto gives = [&](const PlyProperty& p) { return p.name == axis && !p.count_type; };
      if (std::any_of(element.properties.begin(), element.properties.end(), gives)) continue;
      refuse_mesh(name_, message("has vertices without ", axis));
    }
  }

  double number(NumberType type) {
    if (format_ == "ascii") return cursor_.written_number();
    const bool big = format_ == "binary_big_endian";
    if (!big && format_ != "binary_little_endian") {
      refuse_mesh(name_, message("has the unknown format ", excerpt(format_)));
    }
    return cursor_.stored_number({type, big});
  }

  void read_row(const PlyElement& element) {
    const bool is_vertex = element.name == "vertex";
    if (is_vertex) mesh_.vertices.emplace_back();
    for (const auto& [name, type, count_type] : element.properties) {
      const double count = count_type ? number(*count_type) : 1;
      if (!(count >= 0 && count <= 1e6)) refuse_mesh(name_, message("has a list of ", count));
      values_.clear();
      for (int i = 0; i < count; ++i) values_.push_back(number(type));
      if (is_vertex && !count_type && (name == "x" || name == "y" || name == "z")) {
        mesh_.vertices.back()[name[0] - 'x'] = values_[0];
      } else if (element.name == "face" && (name == "vertex_indices" || name == "vertex_index")) {
        add_polygon(name_, values_, mesh_);
      }
    }
  }

  std::string_view name_;
  MeshCursor cursor_;
  std::string_view format_;
  std::vector<PlyElement> elements_;
  std::vector<double> values_;
  TriangleMesh mesh_;
};

}  // namespace

TriangleMesh read_ply(std::string_view name, std::string_view bytes) {
  return PlyReader(name, bytes).read();
}

}  // namespace scalpfield
