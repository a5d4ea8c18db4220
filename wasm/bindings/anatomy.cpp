#include "anatomy_head.hpp"
#include "handles.hpp"
#include "io/meshes/mesh_file.hpp"
#include "io_sources.hpp"

namespace scalpfield::glue {
namespace {

std::optional<anatomy::Fiducials> fiducials_of(const val& fiducials) {
  if (is_absent(fiducials)) return std::nullopt;
  return anatomy::Fiducials{point_of(fiducials["nasion"]), point_of(fiducials["left"]),
                            point_of(fiducials["right"])};
}

val start_head(const val& value) {
  anatomy::HeadRequest request;
  const val cap = value["cap"];
  request.kind = model_kind_of(value["model"]);
  request.electrodes = points_of(cap["positions"]);
  request.sphere = {point_of(cap["centre"]), metres_of(cap["radius"])};
  request.fiducials = fiducials_of(cap["fiducials"]);
  request.shells = shells_of(value["shells"], request.sphere.radius);
  const std::vector<double> conductivities = numbers_of(value["conductivities"]);
  std::copy(conductivities.begin(), conductivities.end(), request.conductivities.begin());
  request.vertices = optional_of<int>(value["vertices"]).value_or(request.vertices);
  request.given = {mesh_of(value["scalp"]),          mesh_of(value["outerSkull"]),
                   mesh_of(value["innerSkull"]),     mesh_of(value["cortex"]),
                   fiducials_of(value["fiducials"]), optional_of<bool>(value["sharesFrame"])};
  return Handles<anatomy::HeadBuilder>::add(
      std::make_shared<anatomy::HeadBuilder>(std::move(request)));
}

val finish_head(const val& request) {
  return head_to_js(Handles<anatomy::HeadBuilder>::get(request["pass"])->head());
}

val head_lead_field(const val& request) {
  const auto conductor = conductor_of(request["head"]);
  return to_rows(conductor->lead_field(conductor->checked_sources(points_of(request["points"]))));
}

val load_meshes(const val& files) {
  std::vector<double> vertices;
  std::vector<double> triangles;
  for (const SharedSource& file : file_set_of(files).files) {
    const TriangleMesh mesh = read_mesh(*file);
    const std::size_t first = vertices.size() / 3;
    for (const auto& vertex : mesh.vertices) {
      for (const double metres : vertex) vertices.push_back(metres * 1000);
    }
    for (const auto& corners : mesh.triangles) {
      for (const int corner : corners) triangles.push_back(first + corner);
    }
  }
  return object_of({{"vertices", to_float64(vertices)}, {"triangles", to_float64(triangles)}});
}

}  // namespace

void expose_anatomy() {
  expose_pass<anatomy::HeadBuilder>("Head", start_head, finish_head);
  expose("leadField", head_lead_field);
  expose("volumeGrid", [](const val& request) {
    const double spacing = metres_of(request["spacing"]);
    return to_millimetres(conductor_of(request["head"])->volume_grid(spacing));
  });
  expose("loadMesh", load_meshes);
}

}  // namespace scalpfield::glue
