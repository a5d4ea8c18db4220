#include "anatomy_head.hpp"

namespace scalpfield::glue {
namespace {

val bare_mesh_to_js(const anatomy::Mesh& mesh) {
  const auto* corners = reinterpret_cast<const unsigned*>(mesh.triangles.data());
  val result = val::object();
  result.set("vertices", to_millimetres(mesh.vertices));
  result.set(
      "triangles",
      val(emscripten::typed_memory_view(3 * mesh.triangles.size(), corners)).call<val>("slice"));
  return result;
}

val mesh_to_js(const anatomy::Mesh& mesh) {
  const Points normals = anatomy::vertex_normals(mesh);
  val result = bare_mesh_to_js(mesh);
  result.set("normals", to_float64({normals.data(), static_cast<std::size_t>(normals.size())}));
  return result;
}

val point_to_js(const Vector3& point) {
  // Adding zero turns -0, which JSON does not keep, into 0.
  return to_array(std::span(point.data(), 3),
                  [](double metres) { return val(metres * 1000 + 0.0); });
}

val solution_to_js(const anatomy::BemSolution& solution) {
  val result = val::object();
  result.set("boundary", bare_mesh_to_js(solution.boundary));
  result.set("probes", to_millimetres(solution.probes));
  result.set("transfer", to_rows(solution.transfer));
  return result;
}

val shells_to_js(const head::LayeredSphere& shells) {
  return to_array(shells.layers, [&](const head::Layer& layer) {
    val result = val::object();
    result.set("radius", layer.radius / shells.radius());
    result.set("conductivity", layer.conductivity);
    return result;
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
  return {list_of(shells, [&](const val& layer) {
    return head::Layer{radius * layer["radius"].as<double>(), layer["conductivity"].as<double>()};
  })};
}

std::unique_ptr<anatomy::Conductor> conductor_of(const val& value) {
  anatomy::HeadModel model;
  model.kind = model_kind_of(value["model"]);
  model.electrodes = points_of(value["electrodes"]);
  model.origin = points_of(value["origin"]).col(0);
  if (model.kind == anatomy::ModelKind::bem) {
    const val solution = value["solution"];
    model.solution.boundary = mesh_of(solution["boundary"]);
    model.solution.probes = points_of(solution["probes"]);
    model.solution.transfer =
        matrix_of(solution["transfer"], model.electrodes.cols(), model.solution.probes.cols());
  } else {
    model.shells = shells_of(value["shells"], value["radius"].as<double>() / 1000);
  }
  return anatomy::conductor_of(model);
}

val head_to_js(const anatomy::HeadModel& model) {
  val result = val::object();
  result.set("electrodes", to_millimetres(model.electrodes));
  result.set("origin", point_to_js(model.origin));
  result.set("scalp", mesh_to_js(model.scalp));
  result.set("outerSkull", mesh_to_js(model.outer_skull));
  result.set("innerSkull", mesh_to_js(model.inner_skull));
  result.set("cortex", mesh_to_js(model.cortex));
  result.set("warnings", to_strings(model.warnings));
  if (model.fiducials) {
    val fiducials = val::object();
    fiducials.set("nasion", point_to_js((*model.fiducials)[0]));
    fiducials.set("left", point_to_js((*model.fiducials)[1]));
    fiducials.set("right", point_to_js((*model.fiducials)[2]));
    result.set("fiducials", fiducials);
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
