#include "operators/operator.hpp"

#include "glue.hpp"
#include "operator_recipe.hpp"

namespace scalpfield::glue {
namespace {

operators::PlacedCap placed_cap_of(const val& cap) {
  operators::PlacedCap result{strings_of(cap["labels"]), points_of(cap["positions"])};
  result.centre = points_of(cap["centre"]).col(0);
  result.radius = cap["radius"].as<double>() / 1000;
  for (const int channel : integers_of(cap["bad"])) result.bad.push_back(channel);
  result.ends_with_reference = cap["endsWithReference"].as<bool>();
  return result;
}

Moments fit_moments_of(const val& moments) {
  const int count = moments["mean"]["length"].as<int>();
  return {matrix_of(moments["second"], count, count), int64_of(moments["frames"]),
          matrix_of(moments["mean"], count, 1)};
}

val build_operator(const val& request) {
  operators::OperatorInputs inputs{.uncertainty = request["uncertainty"].as<bool>()};
  Moments moments;
  if (!is_absent(request["moments"])) {
    moments = fit_moments_of(request["moments"]);
    inputs.moments = &moments;
  }
  const Points points = points_of(request["points"]);
  if (!is_absent(request["points"])) inputs.points = &points;
  const operators::Operator built = operators::build_operator(placed_cap_of(request["cap"]),
                                                              recipe_of(request["recipe"]), inputs);

  val result = val::object();
  result.set("weights", to_rows(built.weights));
  result.set("unit", built.unit);
  result.set("precision", to_rows(built.precision));
  if (built.directions.size() > 0) result.set("directions", to_rows(built.directions.transpose()));
  if (built.uncertainty.size() > 0) result.set("uncertainty", to_rows(built.uncertainty));
  result.set("chosen", recipe_to_js(built.recipe));
  if (!built.smoothing.empty()) result.set("smoothing", built.smoothing);
  if (built.inner_radius) result.set("innerRadius", *built.inner_radius * 1000);
  result.set("warnings", to_strings(built.warnings));
  return result;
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
  expose("smoothingCurve", smoothing_curve);
}

}  // namespace scalpfield::glue
