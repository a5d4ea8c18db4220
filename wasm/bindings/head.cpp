#include "anatomy_head.hpp"
#include "geometry/caps.hpp"
#include "geometry/sphere.hpp"
#include "glue.hpp"
#include "handles.hpp"
#include "head/estimate_error.hpp"
#include "head/example.hpp"
#include "head/scenario.hpp"
#include "head/simulation.hpp"
#include "operator_recipe.hpp"
#include "operators/presets.hpp"

namespace scalpfield::glue {
namespace {

constexpr double nanoampere_metre = 1e-9;

Vector column_from(const val& array) { return matrix_of(array, array["length"].as<Index>(), 1); }

head::LayeredSphere layered_sphere_of(const val& request) {
  return shells_of(request["head"], metres_of(request["radius"]));
}

head::Dipoles dipoles_of(const val& request) {
  const Points positions = points_of(request["positions"]);
  return {positions,
          nanoampere_metre * matrix_of(request["moments"], positions.cols(), 3).transpose()};
}

Points scalp_directions_of(const val& request) {
  return directions_from(point_of(request["centre"]), points_of(request["points"]));
}

val forward_model(const val& request) {
  using head::Quantity;
  const auto quantity =
      choice_of<Quantity>(request["quantity"], {{"potential", Quantity::potential},
                                                {"laplacian", Quantity::laplacian},
                                                {"csd", Quantity::csd},
                                                {"cortical", Quantity::cortical}});
  return to_rows(head::lead_field(layered_sphere_of(request), quantity, dipoles_of(request),
                                  scalp_directions_of(request), request["terms"].as<int>()));
}

val scatter_dipoles(const val& request) {
  Random random(int64_of(request["seed"]));
  const head::Dipoles dipoles = head::random_dipoles(
      request["count"].as<int>(), metres_of(request["inner"]), metres_of(request["outer"]), random);
  return object_of({{"positions", to_millimetres(dipoles.positions)},
                    {"moments", to_rows(dipoles.moments.transpose() / nanoampere_metre)}});
}

val simulate_scene(const val& request) {
  const auto course_of = [](const val& course) {
    return is_absent(course) ? std::nullopt : std::optional(column_from(course));
  };
  const head::Scene scene{layered_sphere_of(request),
                          scalp_directions_of(request),
                          dipoles_of(request),
                          request["samples"].as<Index>(),
                          list_of(request["courses"], course_of),
                          column_from(request["noise"]),
                          metres_of(request["misplacement"])};
  const head::Simulation simulation = head::simulate(scene, int64_of(request["seed"]));
  return object_of(
      {{"potential", to_rows(simulation.potential)}, {"csd", to_rows(simulation.csd)}});
}

head::Wave erp_wave_of(const val& wave) {
  return {wave["latency"].as<double>(), wave["width"].as<double>(), wave["amplitude"].as<double>()};
}

head::Course dipole_course_of(const val& course) {
  using Kind = head::Course::Kind;
  const auto kind = choice_of<Kind>(course["kind"], {{"constant", Kind::constant},
                                                     {"sine", Kind::sine},
                                                     {"erp", Kind::erp},
                                                     {"rhythm", Kind::rhythm},
                                                     {"noise", Kind::noise}});
  const auto number = [&](const char* key) { return optional_of<double>(course[key]).value_or(0); };
  return {kind,
          number("frequency"),
          number("radians"),
          number("bandwidth"),
          list_of(course["waves"], erp_wave_of),
          number("variability"),
          optional_of<Index>(course["with"]),
          number("value"),
          numbers_of(course["gains"])};
}

val simulated_courses(const val& request) {
  const head::Timing timing{request["rate"].as<double>(), request["samples"].as<Index>(),
                            strings_of(request["labels"]), request["interval"].as<double>(),
                            static_cast<std::uint32_t>(int64_of(request["seed"]))};
  const int background = request["background"].as<double>() > 0 ? head::background_dipoles : 0;
  return Handles<Recording>::add(
      head::simulate_courses(list_of(request["courses"], dipole_course_of), background, timing));
}

/// What the electrodes measure, or with `truth` that quantity.
val mixed_courses(const val& request) {
  const val cap = request["cap"];
  const head::Scenario scenario{layered_sphere_of(request),
                                request["half"].as<bool>(),
                                cap.isString()
                                    ? place_montage(builtin_montage(cap.as<std::string>()))
                                    : place_labels(strings_of(cap)),
                                dipoles_of(request),
                                nanoampere_metre * request["background"].as<double>(),
                                request["noise"].as<double>(),
                                metres_of(request["misplacement"]),
                                static_cast<std::uint32_t>(int64_of(request["seed"]))};
  const auto& courses = Handles<Recording>::get(request["handle"]);
  if (is_absent(request["truth"]))
    return Handles<Recording>::add(head::measured_recording(scenario, courses));
  using head::Truth;
  const auto truth = choice_of<Truth>(request["truth"], {{"potential", Truth::potential},
                                                         {"laplacian", Truth::laplacian},
                                                         {"csd", Truth::csd},
                                                         {"cortical", Truth::cortical},
                                                         {"field", Truth::field},
                                                         {"moment", Truth::moment}});
  const val preset = request["preset"];
  const auto [factor, unit] =
      is_absent(preset) ? operators::Scaling{1, ""}
                        : operators::preset_unit(preset_of(preset), scenario.head.radius());
  return Handles<Recording>::add(head::true_recording(
      scenario, courses, truth, directions_from(Vector3::Zero(), points_of(request["points"])),
      factor, unit));
}

val error_of_estimate(const val& request) {
  const head::EstimateError error =
      head::estimate_error(column_from(request["estimate"]), column_from(request["truth"]),
                           request["centred"].as<bool>());
  return object_of({{"difference", to_rows(error.difference)},
                    {"relative", error.relative},
                    {"correlation", error.correlation}});
}

}  // namespace

EMSCRIPTEN_BINDINGS(head) {
  expose("forwardModel", forward_model);
  expose("randomDipoles", scatter_dipoles);
  expose("simulate", simulate_scene);
  expose("simulatedCourses", simulated_courses);
  expose("mixedCourses", mixed_courses);
  expose("estimateError", error_of_estimate);
  expose("exampleRecording",
         [](const val& /*request*/) { return Handles<Recording>::add(head::example_recording()); });
}

}  // namespace scalpfield::glue
