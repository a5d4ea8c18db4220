#include "io/meshes/obj.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/encoding.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

constexpr std::int64_t most_obj_bytes = std::int64_t{64} << 20U;
constexpr std::size_t most_obj_triangles = 2'000'000;

class ObjParser {
 public:
  explicit ObjParser(const std::string& name) : name_(name) {}

  void read_line(std::string_view line, std::size_t number) {
    line_ = number;
    const std::vector<std::string_view> words = split_words(trim(line.substr(0, line.find('#'))));
    if (words.empty()) return;
    if (words[0] == "v") read_vertex(words);
    if (words[0] == "f") read_face(words);
  }

  TriangleMesh finish() {
    if (mesh_.triangles.empty()) {
      throw Error(ErrorCode::unknown_format,
                  message(name_, " has no faces in Wavefront OBJ form. Save the scalp as an OBJ ",
                          "mesh."));
    }
    if (highest_ > std::ssize(mesh_.vertices)) {
      throw Error(ErrorCode::damaged_file,
                  message(name_, " has a face with vertex ", highest_, ", but only ",
                          mesh_.vertices.size(), " vertices. Export the mesh again."));
    }
    const double metres = metres_per_unit();
    for (auto& vertex : mesh_.vertices) {
      for (double& coordinate : vertex) coordinate *= metres;
    }
    return std::move(mesh_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw Error(ErrorCode::damaged_file,
                message("Line ", line_, " of ", name_, " ", cause, ". Export the mesh again."));
  }

  void read_vertex(const std::vector<std::string_view>& words) {
    if (words.size() < 4) fail("has a vertex without x, y and z");
    auto& vertex = mesh_.vertices.emplace_back();
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const std::optional<double> number = parse_number_with_either_mark(words[axis + 1]);
      if (!number || std::abs(*number) > 1e6) {
        fail(message("has ", excerpt(words[axis + 1]), " for a coordinate"));
      }
      vertex[axis] = *number;
    }
  }

  /// A corner is "vertex/texture/normal", counting from 1, or back from the last vertex so far.
  int read_corner(std::string_view word) {
    std::int64_t vertex = parse_integer(word.substr(0, word.find('/'))).value_or(0);
    if (vertex < 0) vertex += std::ssize(mesh_.vertices) + 1;
    if (vertex < 1 || vertex > most_obj_bytes)
      fail(message("has ", excerpt(word), " for a vertex"));
    highest_ = std::max(highest_, vertex);
    return static_cast<int>(vertex - 1);
  }

  void read_face(const std::vector<std::string_view>& words) {
    if (words.size() < 4) fail("has a face with fewer than three corners");
    if (mesh_.triangles.size() + words.size() - 3 > most_obj_triangles) {
      throw Error(ErrorCode::limit_exceeded,
                  message(name_, " has over ", most_obj_triangles,
                          " triangles. Decimate it: a few ", "thousand describe a scalp."));
    }
    const int first = read_corner(words[1]);
    for (std::size_t i = 3; i < words.size(); ++i) {
      mesh_.triangles.push_back({first, read_corner(words[i - 1]), read_corner(words[i])});
    }
  }

  double metres_per_unit() const {
    double size = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const auto [low, high] =
          std::minmax_element(mesh_.vertices.begin(), mesh_.vertices.end(),
                              [&](const auto& a, const auto& b) { return a[axis] < b[axis]; });
      size = std::max(size, (*high)[axis] - (*low)[axis]);
    }
    for (const double metres : {0.001, 0.01, 1.0}) {
      if (size * metres >= 0.06 && size * metres < 0.6) return metres;
    }
    throw Error(ErrorCode::bad_geometry,
                message(name_, " is ", size, " across, which is no head's size in millimetres, ",
                        "centimetres or metres. Scale it to millimetres."));
  }

  const std::string& name_;
  TriangleMesh mesh_;
  std::size_t line_ = 0;
  std::int64_t highest_ = 0;
};

}  // namespace

TriangleMesh read_obj(ByteSource& source) {
  if (source.size() > most_obj_bytes) {
    throw Error(ErrorCode::limit_exceeded,
                message(source.name(), " is over 64 MB. Decimate it: a few thousand triangles ",
                        "describe a scalp."));
  }
  const std::string text = read_text(source, most_obj_bytes);
  ObjParser parser(source.name());
  std::string statement;
  std::size_t number = 0;
  for (const std::string_view line : split_lines(text)) {
    ++number;
    statement += line;
    if (statement.ends_with('\\') && statement.find('#') == std::string::npos) {
      statement.back() = ' ';
      continue;
    }
    parser.read_line(statement, number);
    statement.clear();
  }
  parser.read_line(statement, number);
  return parser.finish();
}

}  // namespace scalpfield
