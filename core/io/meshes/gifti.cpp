#include "io/meshes/gifti.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/meshes/mesh_parts.hpp"
#include "io/meshes/unpack.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

/// The position of `opening` outside comments and CDATA, where metadata may hold anything.
std::size_t find_gifti_tag(std::string_view xml, std::string_view opening) {
  for (std::size_t at = xml.find('<'); at != std::string_view::npos; at = xml.find('<', at + 1)) {
    const std::string_view here = xml.substr(at);
    if (here.starts_with("<![CDATA[")) at = xml.find("]]>", at);
    if (here.starts_with("<!--")) at = xml.find("-->", at);
    if (at == std::string_view::npos) break;
    if (here.size() > opening.size() && here.starts_with(opening) &&
        !is_letter(here[opening.size()])) {
      return at;
    }
  }
  return std::string_view::npos;
}

class GiftiArray {
 public:
  /// `xml` starts at the array's tag.
  GiftiArray(std::string_view name, std::string_view xml)
      : name_(name), xml_(xml), tag_(xml.substr(0, xml.find('>'))) {}

  std::size_t tag_size() const { return tag_.size(); }

  std::string_view attribute(std::string_view key) const {
    std::string_view rest = tag_;
    for (;;) {
      const std::size_t equals = rest.find('=');
      const std::size_t open = rest.find_first_of("\"'", equals);
      if (open == std::string_view::npos) return {};
      const std::size_t close = rest.find(rest[open], open + 1);
      if (close == std::string_view::npos) return {};
      const std::string_view before = trim(rest.substr(0, equals));
      if (before.substr(before.find_last_of(" \t\r\n") + 1) == key) {
        return trim(rest.substr(open + 1, close - open - 1));
      }
      rest.remove_prefix(close + 1);
    }
  }

  double rows() const {
    const std::optional<std::int64_t> count = parse_integer(attribute("Dim0"));
    if (!count || attribute("Dim1") != "3") refuse_mesh(name_, "has an array that is not N x 3");
    return static_cast<double>(*count);
  }

  std::vector<std::array<double, 3>> triples() const {
    const auto count = static_cast<std::size_t>(rows());
    const std::vector<double> values = numbers(3 * count);
    const bool by_column = attribute("ArrayIndexingOrder") == "ColumnMajorOrder";
    std::vector<std::array<double, 3>> list(count);
    for (std::size_t i = 0; i < values.size(); ++i) {
      (by_column ? list[i % count][i / count] : list[i / 3][i % 3]) = values[i];
    }
    return list;
  }

 private:
  std::string_view data() const {
    const std::size_t start = xml_.find('>', find_gifti_tag(xml_, "<Data"));
    const std::size_t end = xml_.find("</Data", start);
    if (end == std::string_view::npos) refuse_mesh(name_, "is cut short");
    const std::string_view text = trim(xml_.substr(start + 1, end - start - 1));
    const bool wrapped = text.starts_with("<![CDATA[") && text.ends_with("]]>");
    return wrapped ? text.substr(9, text.size() - 12) : text;
  }

  StoredNumber stored_as() const {
    constexpr std::array<std::string_view, 10> names{"INT8",    "UINT8",  "INT16", "UINT16",
                                                     "INT32",   "UINT32", "INT64", "UINT64",
                                                     "FLOAT32", "FLOAT64"};
    const std::string_view type = attribute("DataType");
    const auto found = std::find(names.begin(), names.end(), type.substr(type.rfind('_') + 1));
    if (found == names.end()) refuse_mesh(name_, message("has the unknown type ", excerpt(type)));
    return {static_cast<NumberType>(found - names.begin()),
            contains(lower_case(attribute("Endian")), "big")};
  }

  std::vector<double> numbers(std::size_t count) const {
    const std::string_view encoding = attribute("Encoding");
    std::vector<double> values;
    if (encoding == "ASCII") {
      MeshCursor cursor(name_, data());
      while (values.size() < count) values.push_back(cursor.written_number());
      if (!cursor.word().empty()) refuse_mesh(name_, "has more numbers than it states");
      return values;
    }
    if (encoding != "Base64Binary" && encoding != "GZipBase64Binary") {
      throw Error(ErrorCode::unsupported_file,
                  message(name_, " has the encoding ", excerpt(encoding),
                          ". Save it as ASCII, Base64Binary or GZipBase64Binary."));
    }
    const StoredNumber type = stored_as();
    const std::int64_t size = type.bytes() * static_cast<std::int64_t>(count);
    std::string bytes = decode_base64(name_, data());
    if (encoding == "GZipBase64Binary") {
      bytes = is_gzip(bytes) ? gunzip(name_, bytes) : unpack_zlib(name_, std::move(bytes), size);
    }
    if (std::ssize(bytes) != size) {
      refuse_mesh(name_, message("has ", bytes.size(), " bytes in an array of ", size));
    }
    values.resize(count);
    type.decode(bytes.data(), type.bytes(), count, values.data(), 1);
    return values;
  }

  std::string_view name_;
  std::string_view xml_;
  std::string_view tag_;
};

GiftiArray find_gifti_array(std::string_view name, std::string_view xml, std::string_view intent) {
  for (std::size_t at = 0; (at = find_gifti_tag(xml, "<DataArray")) != std::string_view::npos;) {
    const GiftiArray array(name, xml.substr(at));
    if (array.attribute("Intent") == intent) return array;
    xml.remove_prefix(at + array.tag_size());
  }
  if (!contains(xml, "</GIFTI")) refuse_mesh(name, "is cut short");
  throw Error(ErrorCode::unsupported_file,
              message(name, " has no ", intent, " array, so it holds values and not a surface. ",
                      "Choose a surface, which is often named .surf.gii."));
}

}  // namespace

TriangleMesh read_gifti(std::string_view name, std::string_view xml) {
  const GiftiArray points = find_gifti_array(name, xml, "NIFTI_INTENT_POINTSET");
  const GiftiArray faces = find_gifti_array(name, xml, "NIFTI_INTENT_TRIANGLE");
  check_mesh_counts(name, points.rows(), faces.rows());
  TriangleMesh mesh{points.triples(), {}};
  for (const auto& corners : faces.triples()) add_polygon(name, corners, mesh);
  return mesh;
}

}  // namespace scalpfield
