#include "../measures.hpp"
#include "oscillations/baseline.hpp"
#include "oscillations/connectivity.hpp"
#include "oscillations/time_frequency.hpp"

namespace scalpfield::glue {
namespace {

using oscillations::BoxPass, oscillations::Channels, oscillations::ConnectivityPass,
    oscillations::Coupling, oscillations::Morlet, oscillations::TimeFrequencyPass,
    oscillations::TrialWalk, oscillations::WaveletPlan, oscillations::WaveletSettings;

Channels channels_in(const val& part) {
  return {Handles<Recording>::get(part["handle"]), integers_of(part["channels"])};
}

TrialWalk walk_of(const val& request, measures::EpochPlan plan) {
  return {channels_in(request["judged"]), std::move(plan), optional_of<double>(request["reject"]),
          request["equalCounts"].isTrue()};
}

val walk_to_js(const TrialWalk& walk) {
  val result = object_of({{"names", to_strings(walk.plan().conditions)},
                          {"tallies", to_array(walk.tallies(), to_tally)},
                          {"start", walk.plan().start},
                          {"frames", walk.plan().frames}});
  add_blame(result, walk.screen());
  return result;
}

val to_columns(const Matrix& matrix) {
  return to_float64({matrix.data(), static_cast<std::size_t>(matrix.size())});
}

measures::EpochPlan wavelet_epochs(const val& request) {
  measures::EpochSettings settings;
  settings.events = strings_of(request["events"]);
  settings.window = optional_span_of(request["window"]);
  settings.no_baseline = true;
  return plan_epochs(*channels_in(request["judged"]).recording, settings);
}

WaveletPlan wavelets_of(const val& request, const measures::EpochPlan& epochs) {
  const std::vector<double> cycles = numbers_of(request["cycles"]);
  const WaveletSettings settings{numbers_of(request["frequencies"]), cycles.front(), cycles.back(),
                                 optional_of<Index>(request["decimate"])};
  const Channels source = channels_in(request["source"]);
  return plan_wavelets(source.recording->info(), epochs, settings, std::ssize(source.indices));
}

measures::FrameRange times_within(const val& span, const measures::EpochPlan& epochs,
                                  const WaveletPlan& plan, double rate, const char* role) {
  const Index times = (epochs.frames + plan.step - 1) / plan.step;
  TimeSpan within = *optional_span_of(span);
  if (std::isinf(within.from)) within.from = epochs.start;
  if (std::isinf(within.to)) within.to = epochs.start + (epochs.frames - 1) / rate;
  return measures::frames_within(within, epochs.start, times, rate / plan.step, role, role);
}

val plan_time_frequency(const val& request) {
  const measures::EpochPlan epochs = wavelet_epochs(request);
  const WaveletPlan plan = wavelets_of(request, epochs);
  return object_of(
      {{"frequencies",
        to_array(plan.wavelets, [](const Morlet& each) { return val(each.frequency); })},
       {"cycles", to_array(plan.wavelets, [](const Morlet& each) { return val(each.cycles); })},
       {"step", plan.step},
       {"start", epochs.start},
       {"frames", epochs.frames}});
}

val start_time_frequency(const val& request) {
  measures::EpochPlan epochs = wavelet_epochs(request);
  const WaveletPlan plan = wavelets_of(request, epochs);
  return Handles<TimeFrequencyPass>::add(std::make_shared<TimeFrequencyPass>(
      walk_of(request, std::move(epochs)), channels_in(request["source"]), plan));
}

val finish_time_frequency(const val& request) {
  const TimeFrequencyPass& pass = *Handles<TimeFrequencyPass>::get(request["pass"]);
  val result = walk_to_js(pass.walk()), conditions = val::array();
  for (int condition = 0; condition < std::ssize(pass.walk().tallies()); ++condition) {
    val power = val::array(), induced = val::array(), itc = val::array();
    for (Index channel = 0; channel < pass.channels(); ++channel) {
      const TimeFrequencyPass::Means means = pass.means(condition, channel);
      power.call<void>("push", to_columns(means.power));
      induced.call<void>("push", to_columns(means.induced));
      itc.call<void>("push", to_columns(means.itc));
    }
    conditions.call<void>("push",
                          object_of({{"power", power}, {"induced", induced}, {"itc", itc}}));
  }
  result.set("conditions", conditions);
  return result;
}

val start_box(const val& request) {
  measures::EpochPlan epochs = wavelet_epochs(request);
  WaveletPlan plan = wavelets_of(request, epochs);
  const TimeSpan band = *optional_span_of(request["band"]);
  std::erase_if(plan.wavelets, [&](const Morlet& each) {
    return each.frequency < band.from || each.frequency > band.to;
  });
  Channels source = channels_in(request["source"]);
  auto boxes = list_of(request["spans"], [&](const val& span) {
    return times_within(span, epochs, plan, source.recording->info().rate, "span");
  });
  return Handles<BoxPass>::add(std::make_shared<BoxPass>(
      walk_of(request, std::move(epochs)), std::move(source), plan, std::move(boxes)));
}

val finish_box(const val& request) {
  const BoxPass& pass = *Handles<BoxPass>::get(request["pass"]);
  val conditions = val::array();
  for (int condition = 0; condition < std::ssize(pass.walk().tallies()); ++condition) {
    val boxes = val::array();
    for (std::size_t box = 0; box < request["spans"]["length"].as<std::size_t>(); ++box) {
      boxes.call<void>("push", to_columns(pass.cross(condition, box, request["induced"].isTrue())));
    }
    conditions.call<void>("push", boxes);
  }
  return conditions;
}

/// `power` is a row of times for each frequency. With `baselines` it is one value for each of
/// those.
val relative_to_baseline(const val& request) {
  const bool decibels = request["scale"].as<std::string>() == "db";
  std::vector<double> power = numbers_of(request["power"]);
  if (!is_absent(request["baselines"])) {
    const std::vector<double> baselines = numbers_of(request["baselines"]);
    for (std::size_t i = 0; i < power.size(); ++i)
      power[i] = oscillations::against(power[i], baselines.at(i), decibels);
    return to_float64(power);
  }
  const auto times = request["times"].as<Index>();
  const measures::FrameRange range{request["first"].as<Index>(), request["count"].as<Index>()};
  return to_columns(oscillations::against_baseline(
      Matrix::Map(power.data(), times, std::ssize(power) / times), range, decibels));
}

Matrix weights_in(const val& request, const char* key, Index inputs) {
  return is_absent(request[key])
             ? Matrix()
             : matrix_of(request[key], request[key]["length"].as<Index>() / inputs, inputs);
}

val start_connectivity(const val& request) {
  measures::WelchSettings settings;
  settings.events = strings_of(request["events"]);
  settings.window = optional_span_of(request["window"]);
  settings.span = optional_span_of(request["span"]);
  settings.segment = optional_of<double>(request["segment"]);
  settings.overlap = 0;
  Channels source = channels_in(request["source"]);
  const auto measure =
      choice_of<Coupling>(request["measure"], {{"coherence", Coupling::coherence},
                                               {"imaginary", Coupling::imaginary},
                                               {"plv", Coupling::plv},
                                               {"wpli", Coupling::wpli},
                                               {"debiased-wpli", Coupling::debiased_wpli}});
  const auto bands = list_of(request["edges"], [](const val& band) {
    return measures::FrequencyBand{band[0].as<double>(), band[1].as<double>()};
  });
  TrialWalk walk = walk_of(request, oscillations::as_epochs(plan_welch(
                                        *channels_in(request["judged"]).recording, settings)));
  Matrix weights = weights_in(request, "weights", std::ssize(source.indices));
  return Handles<ConnectivityPass>::add(std::make_shared<ConnectivityPass>(
      std::move(walk), std::move(source), measure, bands, std::move(weights)));
}

val finish_connectivity(const val& request) {
  const ConnectivityPass& pass = *Handles<ConnectivityPass>::get(request["pass"]);
  val result = walk_to_js(pass.walk()), conditions = val::array();
  for (int condition = 0; condition < std::ssize(pass.walk().tallies()); ++condition) {
    val bands = val::array();
    for (std::size_t band = 0; band < request["edges"]["length"].as<std::size_t>(); ++band) {
      bands.call<void>("push", to_rows(pass.coupling(condition, band)));
    }
    conditions.call<void>("push", bands);
  }
  result.set("conditions", conditions);
  return result;
}

}  // namespace

void expose_oscillations() {
  expose_pass<TimeFrequencyPass>("TimeFrequency", start_time_frequency, finish_time_frequency);
  expose_pass<BoxPass>("Box", start_box, finish_box);
  expose_pass<ConnectivityPass>("Connectivity", start_connectivity, finish_connectivity);
  expose("planTimeFrequency", plan_time_frequency);
  expose("againstBaseline", relative_to_baseline);
  expose("leakage", [](const val& request) {
    const auto inputs = request["inputs"].as<Index>();
    return to_rows(oscillations::leakage(weights_in(request, "weights", inputs),
                                         weights_in(request, "seeds", inputs)));
  });
}

}  // namespace scalpfield::glue
