#include "operator_recipe.hpp"

namespace scalpfield::glue {
namespace {

using operators::Recipe;
using operators::SeriesFit;
using operators::Tissue;
using operators::Tissues;

template <class Enum>
void read_choice(const val& value, Enum& choice) {
  if (!is_absent(value)) choice = static_cast<Enum>(value.as<int>());
}

std::optional<double> metres_of(const val& value) {
  if (is_absent(value)) return std::nullopt;
  return value.as<double>() / 1000;
}

template <class Number>
void set_if_known(val& object, const char* key, const std::optional<Number>& number,
                  double factor = 1) {
  if (number) object.set(key, *number * factor);
}

Tissues tissues_of(const val& layers) {
  return list_of(layers, [](const val& layer) {
    return Tissue{layer["thickness"].as<double>() / 1000, layer["conductivity"].as<double>()};
  });
}

val tissue_to_js(const Tissue& layer) {
  val result = val::object();
  result.set("thickness", layer.thickness * 1000);
  result.set("conductivity", layer.conductivity);
  return result;
}

operators::CorticalRecipe cortical_recipe_of(const val& recipe) {
  operators::CorticalRecipe cortical;
  read_choice(recipe["estimate"], cortical.estimate);
  read_choice(recipe["layerModel"], cortical.model);
  cortical.layers = tissues_of(recipe["layers"]);
  for (const val& entry :
       list_of(recipe["electrodeLayers"], [](const val& item) { return item; })) {
    cortical.electrode_layers[entry[0].as<int>()] = tissues_of(entry[1]);
  }
  cortical.damping = optional_of<double>(recipe["damping"]).value_or(cortical.damping);
  return cortical;
}

TriangleMesh scalp_of(const val& scalp) {
  TriangleMesh mesh;
  const Points vertices = points_of(scalp["vertices"]);
  for (Index i = 0; i < vertices.cols(); ++i) {
    mesh.vertices.push_back({vertices(0, i), vertices(1, i), vertices(2, i)});
  }
  const std::vector<int> corners = integers_of(scalp["triangles"]);
  for (std::size_t i = 0; i + 2 < corners.size(); i += 3) {
    mesh.triangles.push_back({corners[i], corners[i + 1], corners[i + 2]});
  }
  return mesh;
}

SeriesFit series_fit_of(const val& saved) {
  SeriesFit fit;
  fit.spectrum = numbers_of(saved["spectrum"]);
  const int channels = saved["noise"]["length"].as<int>();
  fit.noise.own = matrix_of(saved["noise"], channels, 1);
  if (!is_absent(saved["covariance"])) {
    fit.noise.shared = matrix_of(saved["covariance"], channels, channels);
  }
  const val sources = saved["sources"];
  if (!is_absent(sources)) {
    const int count = sources["positions"]["length"].as<int>() / 3;
    fit.sources = {numbers_of(sources["gain"]),
                   matrix_of(sources["positions"], count, 3).transpose(),
                   matrix_of(sources["moments"], count, 3).transpose()};
  }
  return fit;
}

val series_fit_to_js(const SeriesFit& fit) {
  val result = val::object();
  result.set("spectrum", to_float64(fit.spectrum));
  result.set("noise", to_rows(fit.noise.own));
  if (fit.noise.shared.size() > 0) result.set("covariance", to_rows(fit.noise.shared));
  result.set("noisy", to_array(fit.noisy, [](Index i) { return val(static_cast<int>(i)); }));
  val details = val::object();
  for (const auto& [name, number] : fit.details) details.set(name, number);
  result.set("details", details);
  if (fit.sources.positions.cols() > 0) {
    val sources = val::object();
    sources.set("gain", to_float64(fit.sources.gain));
    sources.set("positions", to_rows(fit.sources.positions.transpose()));
    sources.set("moments", to_rows(fit.sources.moments.transpose()));
    result.set("sources", sources);
  }
  return result;
}

}  // namespace

Recipe recipe_of(const val& recipe) {
  Recipe result;
  read_choice(recipe["quantity"], result.quantity);
  read_choice(recipe["method"], result.method);
  read_choice(recipe["surface"], result.surface);
  if (!is_absent(recipe["preset"])) read_choice(recipe["preset"], result.preset.emplace());
  result.order = optional_of<int>(recipe["order"]);
  result.terms = optional_of<int>(recipe["terms"]);
  result.lambda = optional_of<double>(recipe["lambda"]);
  result.df = optional_of<double>(recipe["df"]);
  result.gcv = recipe["gcv"].as<bool>();
  result.radius = metres_of(recipe["radius"]);
  result.spread = optional_of<double>(recipe["spread"]);
  result.omega = metres_of(recipe["omega"]).value_or(result.omega);
  if (!is_absent(recipe["scalp"])) result.scalp = scalp_of(recipe["scalp"]);
  result.step = optional_of<int>(recipe["step"]).value_or(result.step);
  result.anisotropy = optional_of<double>(recipe["anisotropy"]).value_or(result.anisotropy);
  result.cortical = cortical_recipe_of(recipe);
  result.average_reference = recipe["averageReference"].as<bool>();
  for (const int channel : integers_of(recipe["reference"])) result.reference.push_back(channel);
  if (!is_absent(recipe["series"])) result.fit = series_fit_of(recipe["series"]);
  return result;
}

val recipe_to_js(const Recipe& recipe) {
  val result = val::object();
  set_if_known(result, "order", recipe.order);
  set_if_known(result, "terms", recipe.terms);
  set_if_known(result, "lambda", recipe.lambda);
  set_if_known(result, "df", recipe.df);
  set_if_known(result, "radius", recipe.radius, 1000);
  set_if_known(result, "spread", recipe.spread);
  result.set("omega", recipe.omega * 1000);
  result.set("step", recipe.step);
  result.set("anisotropy", recipe.anisotropy);
  result.set("damping", recipe.cortical.damping);
  result.set("layers", to_array(recipe.cortical.layers, tissue_to_js));
  if (recipe.fit) result.set("series", series_fit_to_js(*recipe.fit));
  return result;
}

}  // namespace scalpfield::glue
