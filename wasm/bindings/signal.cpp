#include "glue.hpp"
#include "handles.hpp"
#include "signal/apply_kernel.hpp"
#include "signal/filter.hpp"
#include "signal/transform.hpp"

namespace scalpfield::glue {
namespace {

FilterSettings filter_settings_of(const val& value) {
  FilterSettings settings;
  if (!is_absent(value["band"])) {
    settings.band = {optional_of<double>(value["band"][0]), optional_of<double>(value["band"][1])};
  }
  settings.fir = optional_of<std::string>(value["design"]) == "fir";
  settings.order = optional_of<int>(value["poles"]).value_or(settings.order);
  settings.notch = optional_of<double>(value["notch"]);
  settings.harmonics = optional_of<int>(value["harmonics"]).value_or(settings.harmonics);
  settings.resample = optional_of<double>(value["resample"]);
  settings.bad_spans = list_of(value["badSpans"], [](const val& span) {
    return TimeSpan{span[0].as<double>(), span[1].as<double>()};
  });
  return settings;
}

val filter_recording(const val& request) {
  const std::shared_ptr<Recording> source = Handles<Recording>::get(request["handle"]);
  // A worker's twin has yet to find the borders that the events show.
  while (request["divided"].isTrue() && source->scan_events() < 1) continue;
  FilterSettings settings = filter_settings_of(request["settings"]);
  settings.bad_marks = list_of(request["marks"], [](const val& mark) {
    return Event{mark["onset"].as<double>(), mark["duration"].as<double>(), "",
                 optional_of<std::string>(mark["channel"]).value_or("")};
  });
  return Handles<Recording>::add(filter(source, settings));
}

val filter_response(const val& request) {
  const Vector frequencies = matrix_of(request["frequencies"], request["count"].as<Index>(), 1);
  return to_rows(filter_gain(filter_settings_of(request["settings"]), request["rate"].as<double>(),
                             frequencies)
                     .cwiseAbs());
}

val transform_recording(const val& request) {
  Transform how;
  how.inputs = integers_of(request["channels"]);
  how.outputs = strings_of(request["outputs"]);
  how.unit = request["unit"].as<std::string>();
  const auto inputs = static_cast<Index>(how.inputs.size());
  how.weights = matrix_of(request["weights"], static_cast<Index>(how.outputs.size()), inputs);
  if (!is_absent(request["precision"]))
    how.precision = matrix_of(request["precision"], inputs, inputs);
  return Handles<Recording>::add(transform(Handles<Recording>::get(request["handle"]), how));
}

}  // namespace

EMSCRIPTEN_BINDINGS(signal) {
  expose("filterRecording", filter_recording);
  expose("filterResponse", filter_response);
  expose("transformRecording", transform_recording);
  expose("simdLanes", [](const val& /*request*/) { return val(simd_lanes()); });
}

}  // namespace scalpfield::glue
