#include "glue.hpp"
#include "handles.hpp"
#include "reproduce/studies.hpp"

namespace scalpfield::glue {
namespace {

val study_to_js(const reproduce::Study& study) {
  return object_of({{"name", study.name},
                    {"paper", study.paper},
                    {"title", study.title},
                    {"needsSample", study.needs_sample}});
}

val comparison_to_js(const reproduce::Comparison& comparison) {
  val result = object_of({{"name", comparison.name}});
  if (!comparison.printed.empty()) result.set("printed", comparison.printed);
  if (comparison.published) result.set("published", *comparison.published);
  result.set("ours", comparison.ours);
  if (comparison.agrees) result.set("agrees", *comparison.agrees);
  return result;
}

val figure_curve_to_js(const reproduce::Curve& curve) {
  return object_of({{"name", curve.name},
                    {"xName", curve.x_name},
                    {"yName", curve.y_name},
                    {"x", to_numbers(curve.x)},
                    {"y", to_numbers(curve.y)}});
}

val run_study(const val& request) {
  reproduce::EeglabSample sample;
  if (!is_absent(request["handle"])) {
    sample = {Handles<Recording>::get(request["handle"]).get(), points_of(request["positions"])};
  }
  const reproduce::Report report =
      reproduce::studies()[request["index"].as<unsigned>()].run(sample);
  return object_of({{"comparisons", to_array(report.comparisons, comparison_to_js)},
                    {"curves", to_array(report.curves, figure_curve_to_js)},
                    {"notes", to_strings(report.notes)}});
}

}  // namespace

void expose_reproduce() {
  expose("listStudies",
         [](const val& /*request*/) { return to_array(reproduce::studies(), study_to_js); });
  expose("runStudy", run_study);
}

}  // namespace scalpfield::glue
