#include "anatomy_head.hpp"
#include "base/moments.hpp"
#include "glue.hpp"
#include "handles.hpp"
#include "rest.hpp"
#include "sources/brain_floor.hpp"
#include "sources/components.hpp"
#include "sources/dipole_search.hpp"
#include "sources/dipoles.hpp"
#include "sources/grid_laplacian.hpp"
#include "sources/referred_head.hpp"
#include "sources/sensors.hpp"
#include "sources/source_scan.hpp"
#include "sources/trial_noise.hpp"

namespace scalpfield::glue {
namespace {

/// Rows with a number for each of the request's inputs.
Matrix input_rows(const val& request, const char* key) {
  const auto inputs = request["inputs"].as<Index>();
  return matrix_of(request[key], request[key]["length"].as<Index>() / inputs, inputs);
}

std::optional<Matrix> noise_covariance_of(const val& request) {
  if (is_absent(request["noise"])) return std::nullopt;
  return input_rows(request, "noise");
}

Moments source_moments_of(const val& request) {
  return {input_rows(request, "second"), 0, input_rows(request, "mean").transpose()};
}

/// Work in steps, with the head that it refers to.
template <class Work>
struct HeadJob {
  std::unique_ptr<anatomy::Conductor> head;
  std::optional<Work> work;

  explicit HeadJob(const val& request) : head(conductor_of(request["head"])) {
    if (request["endsWithReference"].as<bool>()) {
      head = std::make_unique<sources::ReferredHead>(std::move(head));
    }
  }
  static Work& at(const val& handle) { return *Handles<HeadJob>::get(handle)->work; }
  static val advance(const val& handle) { return val(at(handle).advance()); }
};
using DipoleJob = HeadJob<sources::DipoleSearch>;
using ScanJob = HeadJob<sources::SourceScan>;

val find_components(const val& request) {
  const sources::Components found = sources::find_components(
      input_rows(request, "weights"), input_rows(request, "second"), request["count"].as<Index>(),
      static_cast<sources::Rotation>(request["rotation"].as<int>()));
  val result = val::object();
  result.set("maps", to_rows(found.maps.transpose()));
  result.set("potentials", to_rows(found.potentials.transpose()));
  result.set("filter", to_rows(found.filter));
  result.set("shares", to_rows(found.shares));
  result.set("explained", found.explained);
  result.set("unresolved", found.unresolved);
  return result;
}

val start_dipoles(const val& request) {
  auto job = std::make_shared<DipoleJob>(request);
  if (!is_absent(request["floorRadius"])) {
    job->head = std::make_unique<sources::BrainFloor>(std::move(job->head),
                                                      request["floorRadius"].as<double>() / 1000);
  }
  job->work.emplace(
      sources::dipole_problem(*job->head, input_rows(request, "weights"),
                              source_moments_of(request).about_zero(), noise_covariance_of(request),
                              request["shrinkage"].as<double>()),
      request["count"].as<int>());
  return Handles<DipoleJob>::add(job);
}

val finish_dipoles(const val& handle) {
  const sources::DipoleSearch& search = DipoleJob::at(handle);
  const sources::Dipoles found = sources::describe_dipoles(search.problem(), search.best());
  val result = val::object();
  result.set("positions", to_millimetres(found.positions));
  result.set("filter", to_rows(found.filter));
  result.set("residual", to_rows(found.residual));
  result.set("explained", found.explained);
  result.set("warnings", to_strings(found.warnings));
  return result;
}

val restart_dipoles(const val& request) {
  const val frame = request["frame"];
  DipoleJob::at(request["handle"]).restart(matrix_of(frame, frame["length"].as<Index>(), 1));
  return val::undefined();
}

val offset_ratio(const val& request) {
  const Moments moments = source_moments_of(request);
  return val(sources::offset_ratio(input_rows(request, "weights"), moments.second, moments.mean));
}

sources::SourceSpace source_space_of(const val& request, const anatomy::Conductor& head) {
  sources::SourceSpace space;
  const bool fixed = request["fixed"].as<bool>();
  if (is_absent(request["cortex"])) {
    space.spacing = request["spacing"].as<double>() / 1e3;
    space.points = head.volume_grid(space.spacing);
    space.radial = fixed;
  } else {
    const anatomy::Mesh cortex = mesh_of(request["cortex"]);
    space.points = cortex.vertices;
    if (fixed) space.orientations = anatomy::vertex_normals(cortex);
  }
  if (!is_absent(request["axis"])) space.orientations = matrix_of(request["axis"], 3, 1);
  return space;
}

val start_scan(const val& request) {
  auto job = std::make_shared<ScanJob>(request);
  sources::Beamformer beamformer(input_rows(request, "weights"), input_rows(request, "second"),
                                 noise_covariance_of(request), request["loading"].as<double>(),
                                 static_cast<sources::ActivityIndex>(request["index"].as<int>()));
  job->work.emplace(*job->head, std::move(beamformer), source_space_of(request, *job->head),
                    request["peaks"].as<Index>());
  return Handles<ScanJob>::add(job);
}

val peak_to_js(const sources::Peak& peak) {
  val result = val::object();
  result.set("position", to_millimetres(peak.position));
  result.set("index", peak.beam.index);
  result.set("orientation", to_rows(peak.beam.orientation));
  result.set("point", static_cast<int>(peak.point));
  result.set("filter", to_rows(peak.beam.filter));
  return result;
}

val finish_scan(const val& handle) {
  const sources::SourceScan& scan = ScanJob::at(handle);
  val result = val::object();
  result.set("points", to_millimetres(scan.space().points));
  result.set("index", to_rows(scan.index()));
  result.set("peaks", to_array(scan.peaks(), peak_to_js));
  return result;
}

using NoiseHandles = Handles<sources::TrialNoise>;

val start_noise(const val& request) {
  return NoiseHandles::add(std::make_shared<sources::TrialNoise>(
      Handles<Recording>::get(request["handle"]), integers_of(request["channels"]),
      list_of(request["starts"], int64_of), request["count"].as<Index>()));
}

val finish_noise(const val& request) {
  return to_rows(NoiseHandles::get(request["handle"])->covariance(request["share"].as<double>()));
}

val build_grid_laplacian(const val& cap) {
  const std::vector<int> bad = integers_of(cap["bad"]);
  const sources::GridLaplacian built = sources::grid_laplacian(
      {strings_of(cap["labels"]), points_of(cap["positions"]), points_of(cap["centre"]).col(0),
       cap["radius"].as<double>() / 1e3, std::vector<Index>(bad.begin(), bad.end()),
       cap["endsWithReference"].as<bool>()});
  val result = val::object();
  result.set("weights", to_rows(built.weights));
  result.set("points", to_millimetres(built.points));
  return result;
}

}  // namespace

void expose_sources() {
  expose("findComponents", find_components);
  expose("offsetRatio", offset_ratio);
  expose("gridLaplacian", build_grid_laplacian);
  expose("startNoise", start_noise);
  expose("advanceNoise",
         [](const val& handle) { return val(NoiseHandles::get(handle)->advance()); });
  expose("finishNoise", finish_noise);
  expose("releaseNoise", NoiseHandles::releaser);
  expose("startDipoles", start_dipoles);
  expose("advanceDipoles", DipoleJob::advance);
  expose("finishDipoles", finish_dipoles);
  expose("restartDipoles", restart_dipoles);
  expose("releaseDipoles", Handles<DipoleJob>::releaser);
  expose("startScan", start_scan);
  expose("advanceScan", ScanJob::advance);
  expose("finishScan", finish_scan);
  expose("releaseScan", Handles<ScanJob>::releaser);
}

}  // namespace scalpfield::glue
