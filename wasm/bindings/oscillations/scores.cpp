#include "../measures.hpp"
#include "base/products.hpp"
#include "geometry/sphere.hpp"
#include "output/csv_cells.hpp"
#include "scores/erp_scores.hpp"
#include "scores/spectral_scores.hpp"

namespace scalpfield::glue {
namespace {

using ScorePasses = Handles<scores::ScorePass>;

val start_scores(const val& request) {
  std::vector<int> channels = integers_of(request["channels"]);
  const Index inputs = std::ssize(channels),
              outputs = request["weights"]["length"].as<Index>() / inputs;
  Matrix mixing =
      matrix_of(request["mixing"], request["mixing"]["length"].as<Index>() / outputs, outputs);
  Matrix weights = matrix_of(request["weights"], outputs, inputs);
  // An output that the method does not have spoils only the places that use it.
  std::vector<Index> spoilt;
  for (Index row = 0; row < outputs; ++row) {
    if (weights.row(row).allFinite()) continue;
    weights.row(row).setZero();
    spoilt.push_back(row);
  }
  Matrix places = product(mixing, weights);
  for (Index place = 0; place < places.rows(); ++place) {
    for (const Index row : spoilt) places(place, 0) += mixing(place, row) == 0 ? 0 : NAN;
  }
  return ScorePasses::add(std::make_shared<scores::ScorePass>(
      Handles<Recording>::get(request["handle"]), std::move(channels), epoch_settings_of(request),
      screen_of(request), std::move(places), *optional_span_of(request["during"])));
}

double polarity_of(const val& request) {
  return choice_of<double>(request["polarity"], {{"positive", 1}, {"negative", -1}});
}

/// With its latencies in seconds: from the event, or as lengths.
val scores_to_js(const scores::ScorePass& pass, const scores::Scores& values, bool are_errors) {
  const auto time = [&](std::size_t i) {
    return pass.time_of(values[i]) - (are_errors ? pass.time_of(0) : 0);
  };
  return object_of({{"mean", values[0]},
                    {"peak", values[1]},
                    {"peakLatency", time(2)},
                    {"areaLatency", time(3)},
                    {"onset", time(4)}});
}

val score_terms(const val& request) {
  const scores::ScorePass& pass = *ScorePasses::get(request["pass"]);
  const auto terms = list_of(request["terms"], [](const val& term) {
    return scores::Term{term["condition"].as<int>(), term["place"].as<Index>(),
                        term["factor"].as<double>()};
  });
  const auto [values, errors] = pass.score(
      terms, polarity_of(request), request["resamples"].as<Index>(), int64_of(request["seed"]));
  return object_of({{"scores", scores_to_js(pass, values, false)},
                    {"errors", scores_to_js(pass, errors, true)}});
}

val score_trials(const val& request) {
  const scores::ScorePass& pass = *ScorePasses::get(request["pass"]);
  const Matrix waves = pass.trials(request["condition"].as<int>(), request["place"].as<Index>());
  const double polarity = polarity_of(request);
  Matrix values(waves.cols(), 3);
  for (Index i = 0; i < waves.cols(); ++i) {
    const scores::Scores own =
        scores::score_wave({&waves(0, i), static_cast<std::size_t>(waves.rows())}, polarity);
    values.row(i) << own[0], own[1], pass.time_of(own[2]);
  }
  return to_row_list(values.transpose());
}

val alpha_peaks(const val& request) {
  return to_float64(list_of(request["density"], [&](const val& density) {
    return scores::alpha_peak(numbers_of(density), request["step"].as<double>());
  }));
}

val symmetric_weights(const val& request) {
  const std::vector<int> rows = integers_of(request["rows"]),
                         columns = integers_of(request["columns"]);
  return to_rows(scores::symmetric_weights(
      matrix_of(request["weights"], std::ssize(rows), std::ssize(columns)), rows, columns));
}

/// Rows whose cells are text or numbers.
val write_rows(const val& rows) {
  std::string text;
  for (unsigned i = 0; i < rows["length"].as<unsigned>(); ++i) {
    const val row = rows[i];
    for (unsigned j = 0, count = row["length"].as<unsigned>(); j < count; ++j) {
      if (const val cell = row[j]; cell.isString()) {
        append_text_cell(text, cell.as<std::string>());
      } else {
        append_number(text, cell.as<double>(), 10);
      }
      text += j + 1 < count ? ',' : '\n';
    }
  }
  return to_bytes(text);
}

}  // namespace

void expose_scores() {
  expose_pass<scores::ScorePass>("Scores", start_scores,
                                 [](const val& /*request*/) { return val::undefined(); });
  expose("scoreTerms", score_terms);
  expose("scoreTrials", score_trials);
  expose("alphaPeaks", alpha_peaks);
  expose("mirrorPartners", [](const val& request) {
    return to_numbers(scores::mirror_partners(
        directions_from(point_of(request["centre"]), points_of(request["positions"]))));
  });
  expose("symmetricWeights", symmetric_weights);
  expose("writeRows", write_rows);
}

}  // namespace scalpfield::glue
