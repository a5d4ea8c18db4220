#include "moments.hpp"

#include "handles.hpp"
#include "operators/pool.hpp"
#include "signal/moments_pass.hpp"
#include "signal/sample_pass.hpp"

namespace scalpfield::glue {
namespace {

/// It needs no transposing.
Matrix symmetric_of(const val& numbers, Index size) {
  Matrix matrix(size, size);
  val(emscripten::typed_memory_view(matrix.size(), matrix.data())).call<void>("set", numbers);
  return matrix;
}

SampleRun run_of(const val& run) { return {int64_of(run["start"]), int64_of(run["count"])}; }

val start_moments(const val& request) {
  const SampleRun run = run_of(request);
  return Handles<MomentsPass>::add(
      std::make_shared<MomentsPass>(Handles<Recording>::get(request["handle"]),
                                    integers_of(request["channels"]), run.start, run.count));
}

val finish_moments(const val& request) {
  const MomentsPass& pass = *Handles<MomentsPass>::get(request["pass"]);
  val result = moments_to_js(pass.moments());
  result.set("missing", to_float64(pass.missing()));
  return result;
}

val pool_two_moments(const val& request) {
  const auto size = request["size"].as<Index>();
  return moments_to_js(
      pool_moments(moments_of(request["first"], size), moments_of(request["second"], size)));
}

val start_sample(const val& request) {
  return Handles<SamplePass>::add(std::make_shared<SamplePass>(
      Handles<Recording>::get(request["handle"]), integers_of(request["channels"]),
      list_of(request["stretches"], run_of)));
}

val finish_sample(const val& request) {
  const SamplePass& pass = *Handles<SamplePass>::get(request["pass"]);
  val result = moments_to_js(pass.moments(request["steady"].isTrue()));
  result.set("taken", pass.frames());
  result.set("missing", to_float64(pass.missing()));
  return result;
}

std::vector<Index> indices_of(const val& array) {
  const std::vector<int> integers = integers_of(array);
  return {integers.begin(), integers.end()};
}

operators::PoolPart pool_part_of(const val& part) {
  const std::vector<Index> good = indices_of(part["good"]);
  Points positions = points_of(part["positions"]);
  positions.colwise() -= point_of(part["centre"]);
  return {indices_of(part["places"]), positions, good,
          moments_of(part["moments"], std::ssize(good))};
}

val pool_recordings(const val& request) {
  const operators::Pool pool = operators::pool_recordings(list_of(request["parts"], pool_part_of),
                                                          request["electrodes"].as<Index>());
  return object_of(
      {{"positions", to_millimetres(pool.positions)}, {"moments", moments_to_js(pool.moments)}});
}

}  // namespace

val moments_to_js(const Moments& moments) {
  val result = object_of({{"second", to_rows(moments.second)}});
  if (moments.mean.size() > 0) result.set("mean", to_rows(moments.mean));
  result.set("frames", static_cast<double>(moments.frames));
  if (moments.noise.size() > 0) {
    result.set("noise",
               object_of({{"second", to_rows(moments.noise)}, {"frames", moments.noise_frames}}));
  }
  return result;
}

Moments moments_of(const val& value, Index size) {
  Moments moments{symmetric_of(value["second"], size), int64_of(value["frames"])};
  if (!is_absent(value["mean"])) moments.mean = matrix_of(value["mean"], size, 1);
  if (const val noise = value["noise"]; !is_absent(noise)) {
    moments.noise = symmetric_of(noise["second"], size);
    moments.noise_frames = noise["frames"].as<double>();
  }
  moments.pooled = !is_absent(value["pooled"]);
  return moments;
}

void expose_pooling() { expose("poolRecordings", pool_recordings); }

EMSCRIPTEN_BINDINGS(moments) {
  expose_pass<MomentsPass>("Moments", start_moments, finish_moments);
  expose("poolMoments", pool_two_moments);
  expose_pass<SamplePass>("Sample", start_sample, finish_sample);
}

}  // namespace scalpfield::glue
