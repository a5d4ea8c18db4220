#include "operators/operator.hpp"

#include "glue.hpp"
#include "handles.hpp"
#include "moments.hpp"
#include "operator_recipe.hpp"
#include "signal/point_map.hpp"

namespace scalpfield::glue {
namespace {

Moments fit_moments_of(const val& moments) {
  return moments_of(moments, moments["mean"]["length"].as<Index>());
}

operators::Operator requested_operator(const val& request, bool factored) {
  operators::OperatorInputs inputs{.uncertainty = request["uncertainty"].as<bool>(),
                                   .factored = factored};
  Moments moments;
  if (!is_absent(request["moments"])) {
    moments = fit_moments_of(request["moments"]);
    inputs.moments = &moments;
  }
  const Points points = points_of(request["points"]);
  if (!is_absent(request["points"])) inputs.points = &points;
  return operators::build_operator(placed_cap_of(request["cap"]), recipe_of(request["recipe"]),
                                   inputs);
}

/// All but its matrices.
val operator_details(const operators::Operator& built) {
  val result = object_of({{"unit", built.unit}});
  if (built.directions.size() > 0) result.set("directions", to_rows(built.directions.transpose()));
  if (built.uncertainty.size() > 0) result.set("uncertainty", to_rows(built.uncertainty));
  result.set("chosen", recipe_to_js(built.recipe));
  if (!built.smoothing.empty()) result.set("smoothing", built.smoothing);
  if (built.inner_radius) result.set("innerRadius", *built.inner_radius * 1000);
  result.set("warnings", to_strings(built.warnings));
  return result;
}

val build_operator(const val& request) {
  const operators::Operator built = requested_operator(request, false);
  val result = operator_details(built);
  result.set("weights", to_rows(built.weights));
  result.set("precision", to_float64({built.precision.data(),
                                      static_cast<std::size_t>(built.precision.size())}));
  return result;
}

val map_recording(const val& request) {
  operators::Operator built = requested_operator(request, true);
  val result = operator_details(built);
  Transform first;
  first.inputs = integers_of(request["channels"]);
  first.weights = std::move(built.weights);
  first.precision = std::move(built.precision);
  result.set("handle",
             Handles<PointMap>::add(std::make_shared<PointMap>(
                 Handles<Recording>::get(request["handle"]), std::move(first), built.evaluation)));
  return result;
}

val read_map(const val& request) {
  return to_rows(Handles<PointMap>::get(request["handle"])->read(int64_of(request["sample"])));
}

val smoothing_curve(const val& request) {
  using operators::SmoothingScore;
  const operators::SmoothingCurve curve =
      operators::smoothing_curve(placed_cap_of(request["cap"]), recipe_of(request["recipe"]),
                                 fit_moments_of(request["moments"]));
  val result = val::object();
  val best = val::object();
  const auto add = [&](const char* key, double SmoothingScore::*member) {
    std::vector<double> numbers;
    numbers.reserve(curve.samples.size());
    for (const SmoothingScore& sample : curve.samples) numbers.push_back(sample.*member);
    result.set(key, to_float64(numbers));
    best.set(key, curve.best.*member);
  };
  add("lambda", &SmoothingScore::lambda);
  add("df", &SmoothingScore::df);
  add("score", &SmoothingScore::score);
  result.set("best", best);
  return result;
}

}  // namespace

EMSCRIPTEN_BINDINGS(operators) {
  expose("buildOperator", build_operator);
  expose("mapRecording", map_recording);
  expose("readMap", read_map);
  expose("closeMap", Handles<PointMap>::release);
  expose("smoothingCurve", smoothing_curve);
}

}  // namespace scalpfield::glue
