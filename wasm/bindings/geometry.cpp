#include "geometry/caps.hpp"
#include "geometry/placement.hpp"
#include "glue.hpp"
#include "handles.hpp"
#include "io/electrodes/electrode_file.hpp"
#include "io/recording.hpp"
#include "io_sources.hpp"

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

val electrode_to_js(const Electrode& electrode) {
  return object_of(
      {{"label", electrode.label}, {"position", to_position(electrode.position.data())}});
}

val montage_to_js(const Montage& montage) {
  val result = object_of({{"name", montage.name},
                          {"electrodes", to_array(montage.electrodes, electrode_to_js)},
                          {"fiducials", to_array(montage.fiducials, electrode_to_js)},
                          {"warnings", to_strings(montage.warnings)}});
  if (montage.origin != Position{}) result.set("origin", to_position(montage.origin.data()));
  return result;
}

val cap_to_js(const Cap& cap) {
  return object_of({{"name", cap.name},
                    {"description", cap.description},
                    {"count", cap_montage(cap).electrodes.size()}});
}

val exclusion_to_js(const Exclusion& exclusion) {
  return object_of({{"label", exclusion.label}, {"reason", exclusion.reason}});
}

val placement_to_js(const Placement& placement) {
  val sphere = object_of({{"centre", to_position(placement.sphere.centre.data())},
                          {"radius", placement.sphere.radius * 1000}});
  val result = object_of({{"labels", to_strings(placement.labels)},
                          {"sites", to_strings(placement.sites)},
                          {"positions", to_millimetres(placement.positions)},
                          {"fiducials", to_array(placement.fiducials, electrode_to_js)}});
  if (placement.origin != Position{}) result.set("origin", to_position(placement.origin.data()));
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
    options.sphere = {point_of(sphere["centre"]), metres_of(sphere["radius"])};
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
