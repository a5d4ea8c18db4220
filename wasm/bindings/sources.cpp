#include "anatomy_head.hpp"
#include "base/moments.hpp"
#include "glue.hpp"
#include "handles.hpp"
#include "operator_recipe.hpp"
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
  static Work& of(const val& request) { return *Handles<HeadJob>::get(request["pass"])->work; }
  double advance() { return work->advance(); }
};
using DipoleJob = HeadJob<sources::DipoleSearch>;
using ScanJob = HeadJob<sources::SourceScan>;

val find_components(const val& request) {
  using sources::Rotation;
  const auto rotation = choice_of<Rotation>(
      request["rotation"],
      {{"none", Rotation::none}, {"varimax", Rotation::varimax}, {"oblimax", Rotation::oblimax}});
  const sources::Components found =
      sources::find_components(input_rows(request, "weights"), input_rows(request, "second"),
                               request["count"].as<Index>(), rotation);
  return object_of({{"maps", to_rows(found.maps.transpose())},
                    {"potentials", to_rows(found.potentials.transpose())},
                    {"filter", to_rows(found.filter)},
                    {"shares", to_rows(found.shares)},
                    {"explained", found.explained},
                    {"unresolved", found.unresolved}});
}

val start_dipoles(const val& request) {
  auto job = std::make_shared<DipoleJob>(request);
  if (!is_absent(request["floorRadius"])) {
    job->head = std::make_unique<sources::BrainFloor>(std::move(job->head),
                                                      metres_of(request["floorRadius"]));
  }
  job->work.emplace(
      sources::dipole_problem(*job->head, input_rows(request, "weights"),
                              source_moments_of(request).about_zero(), noise_covariance_of(request),
                              request["shrinkage"].as<double>()),
      request["count"].as<int>());
  return Handles<DipoleJob>::add(job);
}

val finish_dipoles(const val& request) {
  const sources::DipoleSearch& search = DipoleJob::of(request);
  const sources::Dipoles found = sources::describe_dipoles(search.problem(), search.best());
  return object_of({{"positions", to_millimetres(found.positions)},
                    {"filter", to_rows(found.filter)},
                    {"residual", to_rows(found.residual)},
                    {"explained", found.explained},
                    {"warnings", to_strings(found.warnings)}});
}

val restart_dipoles(const val& request) {
  const val frame = request["frame"];
  DipoleJob::of(request).restart(matrix_of(frame, frame["length"].as<Index>(), 1));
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
    space.spacing = metres_of(request["spacing"]);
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
  using sources::ActivityIndex;
  const auto index = choice_of<ActivityIndex>(
      request["index"], {{"van-veen", ActivityIndex::van_veen}, {"murzin", ActivityIndex::murzin}});
  auto job = std::make_shared<ScanJob>(request);
  sources::Beamformer beamformer(input_rows(request, "weights"), input_rows(request, "second"),
                                 noise_covariance_of(request), request["loading"].as<double>(),
                                 index);
  job->work.emplace(*job->head, std::move(beamformer), source_space_of(request, *job->head),
                    request["peaks"].as<Index>());
  return Handles<ScanJob>::add(job);
}

val peak_to_js(const sources::Peak& peak) {
  return object_of({{"position", to_millimetres(peak.position)},
                    {"index", peak.beam.index},
                    {"orientation", to_rows(peak.beam.orientation)},
                    {"point", static_cast<int>(peak.point)},
                    {"filter", to_rows(peak.beam.filter)}});
}

val finish_scan(const val& request) {
  const sources::SourceScan& scan = ScanJob::of(request);
  return object_of({{"points", to_millimetres(scan.space().points)},
                    {"index", to_rows(scan.index())},
                    {"peaks", to_array(scan.peaks(), peak_to_js)}});
}

using NoiseHandles = Handles<sources::TrialNoise>;

val start_noise(const val& request) {
  return NoiseHandles::add(std::make_shared<sources::TrialNoise>(
      Handles<Recording>::get(request["handle"]), integers_of(request["channels"]),
      list_of(request["starts"], int64_of), request["count"].as<Index>()));
}

val finish_noise(const val& request) {
  return to_rows(NoiseHandles::get(request["pass"])->covariance(request["share"].as<double>()));
}

val build_grid_laplacian(const val& cap) {
  const sources::GridLaplacian built = sources::grid_laplacian(placed_cap_of(cap));
  return object_of({{"weights", to_rows(built.weights)}, {"points", to_millimetres(built.points)}});
}

}  // namespace

void expose_sources() {
  expose("findComponents", find_components);
  expose("offsetRatio", offset_ratio);
  expose("gridLaplacian", build_grid_laplacian);
  expose_pass<sources::TrialNoise>("Noise", start_noise, finish_noise);
  expose_pass<DipoleJob>("Dipoles", start_dipoles, finish_dipoles);
  expose("restartDipoles", restart_dipoles);
  expose_pass<ScanJob>("Scan", start_scan, finish_scan);
}

}  // namespace scalpfield::glue
