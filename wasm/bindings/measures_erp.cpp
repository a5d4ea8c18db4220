#include "measures.hpp"
#include "measures/erp.hpp"
#include "measures/trials.hpp"
#include "moments.hpp"

namespace scalpfield::glue {
namespace {

using ErpPasses = Handles<measures::ErpPass>;

val start_erp(const val& request) {
  return ErpPasses::add(std::make_shared<measures::ErpPass>(
      Handles<Recording>::get(request["handle"]), integers_of(request["channels"]),
      epoch_settings_of(request), screen_of(request)));
}

val frame_range_to_js(measures::FrameRange range) {
  return object_of({{"first", range.first}, {"count", range.count}});
}

val scatter_to_js(const measures::TrialScatter& scatter) {
  if (scatter.parts.empty()) return val::undefined();
  return object_of({{"parts", to_array(scatter.parts, to_rows)}, {"frames", scatter.frames}});
}

measures::TrialScatter scatter_of(const val& request) {
  const val scatter = request["scatter"];
  const auto size = request["size"].as<Index>();
  return {list_of(scatter["parts"], [&](const val& part) { return matrix_of(part, size, size); }),
          scatter["frames"].as<double>()};
}

val finish_erp(const val& request) {
  const measures::ErpPass& pass = *ErpPasses::get(request["pass"]);
  const measures::EpochPlan& plan = pass.plan();
  val conditions = val::array();
  for (std::size_t i = 0; i < plan.conditions.size(); ++i) {
    conditions.call<void>("push", object_of({{"name", plan.conditions[i]},
                                             {"tally", to_tally(pass.tally(i))},
                                             {"data", to_row_list(pass.average(i))}}));
  }
  val result = object_of({{"conditions", conditions},
                          {"epochs", to_array(plan.epochs, epoch_to_js)},
                          {"start", plan.start},
                          {"frames", plan.frames},
                          {"baseline", frame_range_to_js(plan.baseline)},
                          {"precut", plan.precut},
                          {"scatter", scatter_to_js(pass.scatter())}});
  add_blame(result, pass.screen());
  return result;
}

val latency_frames(const val& request) {
  return frame_range_to_js(
      measures::frames_within(*optional_span_of(request["span"]), request["start"].as<double>(),
                              request["frames"].as<Index>(), request["rate"].as<double>(),
                              "stretch", request["setting"].as<std::string>().c_str()));
}

val mean_of_rows(const val& rows) {
  const Matrix frames = stack_of(rows);
  return to_rows(measures::mean_of_frames(frames, {0, frames.cols()}));
}

val field_power(const val& request) {
  return to_rows(
      measures::global_field_power(stack_of(request["data"]), request["centred"].isTrue()));
}

val scatter_through(const val& request) {
  const Matrix weights =
      matrix_of(request["weights"], request["outputs"].as<Index>(), request["size"].as<Index>());
  return scatter_to_js(measures::scatter_through(weights, scatter_of(request)));
}

val standard_errors(const val& request) {
  return to_row_list(measures::standard_errors(scatter_of(request), request["frames"].as<Index>(),
                                               request["share"].as<double>()));
}

val baseline_scatter(const val& averages) {
  return scatter_to_js(measures::baseline_scatter(list_of(averages, stack_of)));
}

val average_moments(const val& request) {
  measures::TrialScatter scatter;
  if (!is_absent(request["scatter"])) scatter = scatter_of(request);
  return moments_to_js(measures::average_moments(
      list_of(request["data"], stack_of), numbers_of(request["trials"]), scatter,
      {request["first"].as<Index>(), request["count"].as<Index>()}));
}

Prefiltering prefiltering_of(const val& filters) {
  if (is_absent(filters)) return {};
  return {optional_of<double>(filters["highPass"]), optional_of<double>(filters["lowPass"]),
          numbers_of(filters["notches"])};
}

val create_averages(const val& request) {
  RecordingInfo info;
  info.rate = request["rate"].as<double>();
  info.channels = list_of(request["channels"], [&](const val& channel) {
    return Channel{channel["label"].as<std::string>(),
                   channel["kind"].as<std::string>(),
                   channel["unit"].as<std::string>(),
                   info.rate,
                   channel["bad"].isTrue(),
                   prefiltering_of(channel["filters"])};
  });
  if (!is_absent(request["source"])) {
    info.montage = Handles<Recording>::get(request["source"])->info().montage;
  }
  return Handles<Recording>::add(measures::averages_recording(info, request["start"].as<double>(),
                                                              strings_of(request["names"]),
                                                              list_of(request["data"], stack_of)));
}

}  // namespace

void expose_erp_pass() {
  expose_pass<measures::ErpPass>("Erp", start_erp, finish_erp);
  expose("scatterThrough", scatter_through);
  expose("standardErrors", standard_errors);
  expose("baselineScatter", baseline_scatter);
  expose("averageMoments", average_moments);
}

EMSCRIPTEN_BINDINGS(measures_erp) {
  expose("latencyFrames", latency_frames);
  expose("meanOfRows", mean_of_rows);
  expose("globalFieldPower", field_power);
  expose("subtractRows",
         [](const val& pair) { return to_row_list(stack_of(pair[0]) - stack_of(pair[1])); });
  expose("createAverages", create_averages);
  expose("isInTrials", [](const val& handle) {
    return val(measures::is_in_trials(*Handles<Recording>::get(handle)));
  });
}

}  // namespace scalpfield::glue
