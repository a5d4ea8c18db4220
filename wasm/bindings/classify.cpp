#include "classify/components.hpp"
#include "classify/search.hpp"
#include "classify/statistics.hpp"
#include "classify/trial_pass.hpp"
#include "measures.hpp"

namespace scalpfield::glue {
namespace {

/// What the jobs of a search share.
struct Classifier {
  classify::Trials trials;
  classify::Protocol protocol;
};

using TrialPasses = Handles<classify::TrialPass>;
using Classifiers = Handles<Classifier>;

val start_trials(const val& request) {
  classify::TrialSettings settings;
  settings.epochs = epoch_settings_of(request);
  settings.decimate = optional_of<int>(request["decimate"]);
  settings.bands = list_of(request["bands"], [](const val& band) {
    return measures::FrequencyBand{band[0].as<double>(), band[1].as<double>()};
  });
  return TrialPasses::add(std::make_shared<classify::TrialPass>(
      Handles<Recording>::get(request["handle"]), integers_of(request["channels"]), settings,
      screen_of(request)));
}

val finish_trials(const val& request) {
  const classify::TrialPass& pass = *TrialPasses::get(request["pass"]);
  const classify::Trials& trials = pass.trials();
  const val values(emscripten::typed_memory_view(trials.values.size(), trials.values.data()));
  val result = object_of({{"values", values.call<val>("slice")},
                          {"columns", trials.columns},
                          {"bandEnds", to_numbers(trials.band_ends)},
                          {"conditions", to_strings(pass.plan().conditions)},
                          {"epochs", to_array(pass.plan().epochs, epoch_to_js)},
                          {"start", pass.plan().start},
                          {"frames", pass.plan().frames},
                          {"decimate", pass.decimation()}});
  add_blame(result, pass.screen());
  return result;
}

classify::Folds folds_of(const val& request) {
  return classify::deal_folds(integers_of(request["labels"]), request["classes"].as<int>(),
                              request["folds"].as<int>(), request["average"].as<int>(),
                              int64_of(request["seed"]));
}

val list_folds(const val& request) {
  const classify::Folds folds = folds_of(request);
  return object_of({{"starts", to_numbers(folds.starts)},
                    {"labels", to_numbers(folds.labels)},
                    {"trials", to_numbers(folds.trials)}});
}

val open_classifier(const val& request) {
  auto classifier = std::make_shared<Classifier>();
  auto& [trials, protocol] = *classifier;
  trials.channels = request["channels"].as<int>();
  trials.columns = request["columns"].as<int>();
  trials.band_ends = integers_of(request["bandEnds"]);
  trials.values.resize(request["values"]["length"].as<unsigned>());
  val(emscripten::typed_memory_view(trials.values.size(), trials.values.data()))
      .call<void>("set", request["values"]);
  protocol.folds = folds_of(request);
  protocol.nested = request["nested"].isTrue();
  protocol.shrinkage = optional_of<double>(request["shrinkage"]);
  protocol.shuffles = classify::shuffle_labels(protocol.folds, request["permutations"].as<int>(),
                                               int64_of(request["seed"]));
  return Classifiers::add(classifier);
}

classify::Signal signal_of(const val& name) {
  using classify::Signal;
  return choice_of<Signal>(name, {{"potential", Signal::potential},
                                  {"laplacian", Signal::laplacian},
                                  {"field", Signal::field},
                                  {"both", Signal::both}});
}

val scores_to_js(const classify::ElectrodeScores& scores) {
  val result = val::object();
  result.set("choices", to_array(scores.choices, [](const classify::Choice& choice) {
               return object_of({{"level", choice.level},
                                 {"accuracy", choice.score.accuracy},
                                 {"margin", choice.score.margin}});
             }));
  result.set("accuracy", scores.accuracy);
  result.set("shuffled", to_float64(scores.shuffled));
  return result;
}

classify::ElectrodeScores scores_of(const val& scores) {
  const auto choice_of = [](const val& item) {
    return classify::Choice{item["level"].as<int>(),
                            {item["accuracy"].as<double>(), item["margin"].as<double>()}};
  };
  return {list_of(scores["choices"], choice_of), scores["accuracy"].as<double>(),
          numbers_of(scores["shuffled"])};
}

val search_one_electrode(const val& request) {
  const auto& [trials, protocol] = *Classifiers::get(request["handle"]);
  return to_array(
      classify::search_electrode(trials, protocol, list_of(request["signals"], signal_of),
                                 numbers_of(request["weights"])),
      scores_to_js);
}

val rank_electrodes(const val& request) {
  const auto electrodes = list_of(request["scores"], scores_of);
  val splits = val::array();
  for (int split = 0; split < request["splits"].as<int>(); ++split) {
    splits.call<void>("push", to_numbers(classify::best_electrodes(electrodes, split,
                                                                   request["join"].as<int>())));
  }
  return splits;
}

val test_permutations(const val& request) {
  const std::vector<double> shuffled =
      classify::best_shuffled(list_of(request["scores"], scores_of));
  std::vector<double> p = numbers_of(request["observed"]);
  for (double& value : p) value = classify::permutation_p(value, shuffled);
  return object_of({{"shuffled", to_float64(shuffled)}, {"p", to_float64(p)}});
}

val classify_split(const val& request) {
  const auto& [trials, protocol] = *Classifiers::get(request["handle"]);
  const classify::Outcome outcome = classify::classify_cases(
      classify::make_features(trials, protocol.folds, numbers_of(request["weights"]),
                              classify::rows_of(signal_of(request["signal"]))),
      protocol, request["held"].as<int>(), optional_of<int>(request["components"]));
  return object_of(
      {{"components", outcome.components}, {"predicted", to_numbers(outcome.predicted)}});
}

val estimate_to_js(const classify::Estimate& estimate) {
  return object_of({{"value", estimate.value}, {"low", estimate.low}, {"high", estimate.high}});
}

val score_predictions(const val& request) {
  const int classes = request["classes"].as<int>();
  const std::vector<int> confusion = classify::confusion_matrix(
      integers_of(request["labels"]), integers_of(request["predicted"]), classes);
  val result = estimate_to_js(classify::balanced_accuracy(confusion, classes));
  result.set("confusion", to_numbers(confusion));
  return result;
}

}  // namespace

void expose_classify() {
  expose_pass<classify::TrialPass>("Trials", start_trials, finish_trials);
  expose("dealFolds", list_folds);
  expose("openClassifier", open_classifier);
  expose("releaseClassifier", Classifiers::release);
  expose("searchElectrode", search_one_electrode);
  expose("rankElectrodes", rank_electrodes);
  expose("testPermutations", test_permutations);
  expose("classifySplit", classify_split);
  expose("scorePredictions", score_predictions);
  expose("effectSize", [](const val& pair) {
    return estimate_to_js(classify::effect_size(numbers_of(pair[0]), numbers_of(pair[1])));
  });
}

}  // namespace scalpfield::glue
