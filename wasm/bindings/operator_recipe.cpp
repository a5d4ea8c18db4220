#include "operator_recipe.hpp"

namespace scalpfield::glue {
namespace {

using operators::CorticalEstimate, operators::LayerModel, operators::Method, operators::Preset,
    operators::Quantity, operators::Recipe, operators::SeriesFit, operators::Shape,
    operators::Tissue, operators::Tissues;

Tissues tissues_of(const val& layers) {
  return list_of(layers, [](const val& layer) {
    return Tissue{metres_of(layer["thickness"]), layer["conductivity"].as<double>()};
  });
}

val tissue_to_js(const Tissue& layer) {
  return object_of({{"thickness", layer.thickness * 1000}, {"conductivity", layer.conductivity}});
}

operators::CorticalRecipe cortical_recipe_of(const val& recipe) {
  operators::CorticalRecipe cortical;
  if (!is_absent(recipe["estimate"]))
    cortical.estimate =
        choice_of<CorticalEstimate>(recipe["estimate"], {{"taylor-1", CorticalEstimate::taylor_1},
                                                         {"taylor-2", CorticalEstimate::taylor_2},
                                                         {"nunez", CorticalEstimate::nunez},
                                                         {"exact", CorticalEstimate::exact}});
  if (!is_absent(recipe["layerModel"]))
    cortical.model = choice_of<LayerModel>(
        recipe["layerModel"], {{"scalp", LayerModel::scalp}, {"ecog", LayerModel::ecog}});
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
  val result =
      object_of({{"spectrum", to_float64(fit.spectrum)}, {"noise", to_rows(fit.noise.own)}});
  if (fit.noise.shared.size() > 0) result.set("covariance", to_rows(fit.noise.shared));
  result.set("noisy", to_numbers(fit.noisy));
  val details = val::object();
  for (const auto& [name, number] : fit.details) details.set(name, number);
  result.set("details", details);
  if (fit.sources.positions.cols() > 0) {
    result.set("sources", object_of({{"gain", to_float64(fit.sources.gain)},
                                     {"positions", to_rows(fit.sources.positions.transpose())},
                                     {"moments", to_rows(fit.sources.moments.transpose())}}));
  }
  return result;
}

}  // namespace

operators::PlacedCap placed_cap_of(const val& cap) {
  operators::PlacedCap result{strings_of(cap["labels"]), points_of(cap["positions"])};
  result.centre = point_of(cap["centre"]);
  if (!is_absent(cap["origin"])) result.origin = point_of(cap["origin"]);
  result.radius = metres_of(cap["radius"]);
  for (const int channel : integers_of(cap["bad"])) result.bad.push_back(channel);
  result.ends_with_reference = cap["endsWithReference"].as<bool>();
  return result;
}

Preset preset_of(const val& name) {
  return choice_of<Preset>(name, {{"mne", Preset::mne},
                                  {"csd-toolbox", Preset::csd_toolbox},
                                  {"erplab", Preset::erplab},
                                  {"fieldtrip", Preset::fieldtrip},
                                  {"cohen", Preset::cohen}});
}

Recipe recipe_of(const val& recipe) {
  Recipe result;
  result.quantity =
      choice_of<Quantity>(recipe["quantity"], {{"csd", Quantity::csd},
                                               {"laplacian", Quantity::laplacian},
                                               {"field", Quantity::field},
                                               {"normal-field", Quantity::normal_field},
                                               {"biharmonic", Quantity::biharmonic},
                                               {"cortical", Quantity::cortical},
                                               {"smoothed", Quantity::smoothed},
                                               {"potential", Quantity::potential}});
  result.method = choice_of<Method>(recipe["method"], {{"auto", Method::automatic},
                                                       {"head", Method::head},
                                                       {"spherical", Method::spherical},
                                                       {"thin-plate", Method::thin_plate},
                                                       {"new-orleans", Method::new_orleans},
                                                       {"gaussian", Method::gaussian},
                                                       {"hjorth", Method::hjorth},
                                                       {"grid", Method::grid}});
  result.surface = choice_of<Shape>(
      recipe["surface"],
      {{"sphere", Shape::sphere}, {"ellipsoid", Shape::ellipsoid}, {"scalp", Shape::scalp}});
  if (!is_absent(recipe["preset"])) result.preset = preset_of(recipe["preset"]);
  result.order = optional_of<int>(recipe["order"]);
  result.terms = optional_of<int>(recipe["terms"]);
  result.lambda = optional_of<double>(recipe["lambda"]);
  result.df = optional_of<double>(recipe["df"]);
  result.gcv = recipe["gcv"].as<bool>();
  if (!is_absent(recipe["radius"])) result.radius = metres_of(recipe["radius"]);
  result.spread = optional_of<double>(recipe["spread"]);
  if (!is_absent(recipe["omega"])) result.omega = metres_of(recipe["omega"]);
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
  val result = object_of({{"order", recipe.order},
                          {"terms", recipe.terms},
                          {"lambda", recipe.lambda},
                          {"df", recipe.df},
                          {"spread", recipe.spread},
                          {"omega", recipe.omega * 1000},
                          {"step", recipe.step},
                          {"anisotropy", recipe.anisotropy},
                          {"damping", recipe.cortical.damping},
                          {"layers", to_array(recipe.cortical.layers, tissue_to_js)}});
  if (recipe.radius) result.set("radius", *recipe.radius * 1000);
  if (recipe.fit) result.set("series", series_fit_to_js(*recipe.fit));
  return result;
}

}  // namespace scalpfield::glue
