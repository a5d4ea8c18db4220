#include "measures.hpp"
#include "measures/band_power.hpp"
#include "measures/welch.hpp"

namespace scalpfield::glue {
namespace {

using WelchPasses = Handles<measures::WelchPass>;

measures::FrequencyBand frequency_band_of(const val& band) {
  return {band["low"].as<double>(), band["high"].as<double>()};
}

measures::SpectrumSource spectrum_source_of(const val& source) {
  return {Handles<Recording>::get(source["handle"]), integers_of(source["channels"]),
          source["components"].as<int>()};
}

val start_welch(const val& request) {
  using measures::Taper;
  const auto taper = choice_of<Taper>(
      request["taper"],
      {{"hann", Taper::hann}, {"hamming", Taper::hamming}, {"boxcar", Taper::boxcar}});
  const measures::WelchSettings settings{
      strings_of(request["events"]),     optional_span_of(request["window"]),
      optional_span_of(request["span"]), optional_of<double>(request["segment"]),
      request["overlap"].as<double>(),   taper};
  const auto pass = std::make_shared<measures::WelchPass>(
      list_of(request["sources"], spectrum_source_of), settings, screen_of(request),
      list_of(request["crossBands"], frequency_band_of));
  if (request["judgeOnly"].isTrue()) pass->skip_spectra();
  return WelchPasses::add(pass);
}

val welch_condition_to_js(const measures::WelchPass& pass, std::size_t index, const val& request) {
  val densities = val::array();
  for (unsigned i = 0; i < request["sources"]["length"].as<unsigned>(); ++i) {
    densities.call<void>("push", to_row_list(pass.density(i, index)));
  }
  val crosses = val::array();
  for (unsigned i = 0; i < request["crossBands"]["length"].as<unsigned>(); ++i) {
    crosses.call<void>("push", to_rows(pass.cross_spectrum(index, i)));
  }
  return object_of({{"name", pass.plan().conditions[index]},
                    {"tally", to_tally(pass.tally(index))},
                    {"densities", densities},
                    {"crosses", crosses}});
}

val finish_welch(const val& request) {
  const measures::WelchPass& pass = *WelchPasses::get(request["pass"]);
  val conditions = val::array();
  for (std::size_t i = 0; i < pass.plan().conditions.size(); ++i) {
    conditions.call<void>("push", welch_condition_to_js(pass, i, request));
  }
  val result = object_of(
      {{"conditions", conditions}, {"length", pass.plan().length}, {"hop", pass.plan().hop}});
  result.set("kept", to_array(pass.kept_runs(), [](const SampleRun& run) {
               return object_of({{"start", static_cast<double>(run.start)},
                                 {"count", static_cast<double>(run.count)}});
             }));
  add_blame(result, pass.screen());
  return result;
}

val count_band_bins(const val& request) {
  return val(measures::bins_within(frequency_band_of(request), request["step"].as<double>(),
                                   request["bins"].as<Index>())
                 .count);
}

val sum_band_power(const val& request) {
  return to_rows(measures::band_power(stack_of(request["density"]), request["step"].as<double>(),
                                      frequency_band_of(request)));
}

val map_band_power(const val& request) {
  const auto inputs = request["inputs"].as<Index>();
  return to_rows(measures::output_power(
      matrix_of(request["weights"], request["outputs"].as<Index>(), inputs),
      matrix_of(request["cross"], inputs, inputs), request["components"].as<int>()));
}

val contrast_powers(const val& pair) {
  const auto count = pair[0]["length"].as<Index>();
  const Vector a = matrix_of(pair[0], count, 1);
  const Vector b = matrix_of(pair[1], count, 1);
  return object_of(
      {{"difference", to_rows(a - b)}, {"decibels", to_rows(measures::decibels(a, b))}});
}

}  // namespace

void expose_welch_pass() { expose_pass<measures::WelchPass>("Welch", start_welch, finish_welch); }

EMSCRIPTEN_BINDINGS(measures_spectra) {
  expose("countBandBins", count_band_bins);
  expose("bandPower", sum_band_power);
  expose("outputPower", map_band_power);
  expose("contrastPower", contrast_powers);
}

}  // namespace scalpfield::glue
