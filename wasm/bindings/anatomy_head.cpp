#include "anatomy_head.hpp"

namespace scalpfield::glue {
namespace {

val bare_mesh_to_js(const anatomy::Mesh& mesh) {
  const auto* corners = reinterpret_cast<const unsigned*>(mesh.triangles.data());
  return object_of(
      {{"vertices", to_millimetres(mesh.vertices)},
       {"triangles", val(emscripten::typed_memory_view(3 * mesh.triangles.size(), corners))
                         .call<val>("slice")}});
}

val mesh_to_js(const anatomy::Mesh& mesh) {
  const Points normals = anatomy::vertex_normals(mesh);
  val result = bare_mesh_to_js(mesh);
  result.set("normals", to_float64({normals.data(), static_cast<std::size_t>(normals.size())}));
  return result;
}

val solution_to_js(const anatomy::BemSolution& solution) {
  return object_of({{"boundary", bare_mesh_to_js(solution.boundary)},
                    {"probes", to_millimetres(solution.probes)},
                    {"transfer", to_rows(solution.transfer)}});
}

val shells_to_js(const head::LayeredSphere& shells) {
  return to_array(shells.layers, [&](const head::Layer& layer) {
    return object_of(
        {{"radius", layer.radius / shells.radius()}, {"conductivity", layer.conductivity}});
  });
}

}  // namespace

anatomy::Mesh mesh_of(const val& mesh) {
  if (is_absent(mesh)) return {};
  anatomy::Mesh result{points_of(mesh["vertices"]), {}};
  const std::vector<int> corners = integers_of(mesh["triangles"]);
  for (std::size_t i = 0; i + 2 < corners.size(); i += 3) {
    result.triangles.push_back({corners[i], corners[i + 1], corners[i + 2]});
  }
  return result;
}

anatomy::ModelKind model_kind_of(const val& model) {
  const auto name = model.as<std::string>();
  if (name == "bem") return anatomy::ModelKind::bem;
  return name == "half-sphere" ? anatomy::ModelKind::half_sphere : anatomy::ModelKind::sphere;
}

head::LayeredSphere shells_of(const val& shells, double radius) {
  if (shells.isString()) {
    return shells.as<std::string>() == "four-shell" ? head::four_shell_sphere(radius)
                                                    : head::homogeneous_sphere(radius);
  }
  return {list_of(shells, [&](const val& layer) {
    return head::Layer{radius * layer["radius"].as<double>(), layer["conductivity"].as<double>()};
  })};
}

std::unique_ptr<anatomy::Conductor> conductor_of(const val& value) {
  anatomy::HeadModel model;
  model.kind = model_kind_of(value["model"]);
  model.electrodes = points_of(value["electrodes"]);
  model.origin = point_of(value["origin"]);
  if (model.kind == anatomy::ModelKind::bem) {
    const val solution = value["solution"];
    model.solution.boundary = mesh_of(solution["boundary"]);
    model.solution.probes = points_of(solution["probes"]);
    model.solution.transfer =
        matrix_of(solution["transfer"], model.electrodes.cols(), model.solution.probes.cols());
  } else {
    model.shells = shells_of(value["shells"], metres_of(value["radius"]));
  }
  return anatomy::conductor_of(model);
}

val head_to_js(const anatomy::HeadModel& model) {
  val result = object_of({{"electrodes", to_millimetres(model.electrodes)},
                          {"origin", to_position(model.origin.data())},
                          {"scalp", mesh_to_js(model.scalp)},
                          {"outerSkull", mesh_to_js(model.outer_skull)},
                          {"innerSkull", mesh_to_js(model.inner_skull)},
                          {"cortex", mesh_to_js(model.cortex)},
                          {"warnings", to_strings(model.warnings)}});
  if (model.fiducials) {
    result.set("fiducials", object_of({{"nasion", to_position((*model.fiducials)[0].data())},
                                       {"left", to_position((*model.fiducials)[1].data())},
                                       {"right", to_position((*model.fiducials)[2].data())}}));
  }
  if (model.kind == anatomy::ModelKind::bem) {
    result.set("solution", solution_to_js(model.solution));
  } else {
    result.set("radius", model.shells.radius() * 1000);
    result.set("shells", shells_to_js(model.shells));
  }
  return result;
}

}  // namespace scalpfield::glue
