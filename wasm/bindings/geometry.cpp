#include "geometry/caps.hpp"
#include "geometry/placement.hpp"
#include "glue.hpp"
#include "handles.hpp"
#include "io/electrodes/electrode_file.hpp"
#include "io/recording.hpp"
#include "io_sources.hpp"
#include "rest.hpp"

namespace scalpfield::glue {
namespace {

Position position_of(const val& position) {
  if (is_absent(position)) return {};
  const std::vector<double> mm = numbers_of(position);
  return {mm[0] / 1000, mm[1] / 1000, mm[2] / 1000};
}

Electrode electrode_of(const val& electrode) {
  return {electrode["label"].as<std::string>(), position_of(electrode["position"])};
}

Montage montage_of(const val& montage) {
  if (montage.isString()) return builtin_montage(montage.as<std::string>());
  return {montage["name"].as<std::string>(), list_of(montage["electrodes"], electrode_of),
          list_of(montage["fiducials"], electrode_of), strings_of(montage["warnings"]),
          position_of(montage["origin"])};
}

val position_to_js(std::span<const double> metres) {
  // Adding zero turns -0, which JSON does not keep, into 0.
  return to_array(metres, [](double value) { return val(value * 1000 + 0.0); });
}

val electrode_to_js(const Electrode& electrode) {
  val result = val::object();
  result.set("label", electrode.label);
  result.set("position", position_to_js(electrode.position));
  return result;
}

val montage_to_js(const Montage& montage) {
  val result = val::object();
  result.set("name", montage.name);
  result.set("electrodes", to_array(montage.electrodes, electrode_to_js));
  result.set("fiducials", to_array(montage.fiducials, electrode_to_js));
  result.set("warnings", to_strings(montage.warnings));
  if (montage.origin != Position{}) result.set("origin", position_to_js(montage.origin));
  return result;
}

val cap_to_js(const Cap& cap) {
  val result = val::object();
  result.set("name", std::string(cap.name));
  result.set("description", std::string(cap.description));
  result.set("count", cap_montage(cap).electrodes.size());
  return result;
}

val exclusion_to_js(const Exclusion& exclusion) {
  val result = val::object();
  result.set("label", exclusion.label);
  result.set("reason", exclusion.reason);
  return result;
}

val placement_to_js(const Placement& placement) {
  val sphere = val::object();
  sphere.set("centre", position_to_js({placement.sphere.centre.data(), 3}));
  sphere.set("radius", placement.sphere.radius * 1000);
  val result = val::object();
  result.set("labels", to_strings(placement.labels));
  result.set("sites", to_strings(placement.sites));
  result.set("positions", to_millimetres(placement.positions));
  result.set("fiducials", to_array(placement.fiducials, electrode_to_js));
  if (placement.origin != Position{}) result.set("origin", position_to_js(placement.origin));
  result.set("sphere", sphere);
  result.set("montage", placement.montage);
  result.set("bad", to_strings(placement.bad));
  result.set("excluded", to_array(placement.excluded, exclusion_to_js));
  result.set("unused", to_array(placement.unused, electrode_to_js));
  result.set("warnings", to_strings(placement.warnings));
  if (placement.planar) result.set("planar", true);
  if (placement.refusal) result.set("refusal", to_failure(*placement.refusal));
  return result;
}

PlacementOptions placement_options_of(const val& request) {
  PlacementOptions options;
  if (!is_absent(request["montage"])) options.montage = montage_of(request["montage"]);
  for (const auto& pair : list_of(request["assign"], strings_of)) options.assign[pair[0]] = pair[1];
  options.bad = strings_of(request["bad"]);
  if (const val sphere = request["sphere"]; !is_absent(sphere)) {
    options.sphere = {points_of(sphere["centre"]).col(0), sphere["radius"].as<double>() / 1000};
  }
  return options;
}

/// The channels are a recording's `handle`, or `labels`, or all the electrodes of `whole`.
Placement place_request(const val& request) {
  PlacementOptions options = placement_options_of(request);
  if (!is_absent(request["whole"])) return place_montage(montage_of(request["whole"]), options);
  if (is_absent(request["handle"])) return place_labels(strings_of(request["labels"]), options);
  const RecordingInfo& info = Handles<Recording>::get(request["handle"])->info();
  std::vector<ChannelToPlace> channels;
  channels.reserve(info.channels.size());
  for (const Channel& channel : info.channels) channels.push_back({channel.label, channel.kind});
  options.recorded = info.montage;
  return place_electrodes(channels, options);
}

}  // namespace

EMSCRIPTEN_BINDINGS(geometry) {
  expose("listMontages", [](const val&) { return to_array(builtin_caps(), cap_to_js); });
  expose("isBuiltinMontage",
         [](const val& name) { return val(find_cap(name.as<std::string>()) != nullptr); });
  expose("builtinMontage", [](const val& name) { return montage_to_js(montage_of(name)); });
  expose("placeElectrodes",
         [](const val& request) { return placement_to_js(place_request(request)); });
}

void expose_electrode_files() {
  expose("readElectrodeFile", [](const val& files) {
    return montage_to_js(read_electrode_file(*file_set_of(files).files.at(0)));
  });
}

}  // namespace scalpfield::glue
