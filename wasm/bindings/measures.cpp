#include "measures.hpp"

#include "measures/checks.hpp"
#include "measures/envelope.hpp"

namespace scalpfield::glue {

std::optional<TimeSpan> optional_span_of(const val& value) {
  if (is_absent(value)) return std::nullopt;
  return TimeSpan{optional_of<double>(value[0]).value_or(-INFINITY),
                  optional_of<double>(value[1]).value_or(INFINITY)};
}

measures::Screen screen_of(const val& request) {
  return {integers_of(request["judged"]), optional_of<double>(request["reject"])};
}

measures::EpochSettings epoch_settings_of(const val& request) {
  measures::EpochSettings settings;
  settings.events = strings_of(request["events"]);
  settings.window = optional_span_of(request["window"]);
  settings.no_baseline = request["baseline"].isString();
  if (!settings.no_baseline) settings.baseline = optional_span_of(request["baseline"]);
  settings.baseline_event = optional_of<std::string>(request["baselineEvent"]).value_or("");
  return settings;
}

val epoch_to_js(const measures::Epoch& epoch) {
  return object_of(
      {{"condition", epoch.condition},
       {"onset", epoch.onset},
       {"fate", std::string(measures::fate_names[static_cast<std::size_t>(epoch.fate)])},
       {"row", epoch.row}});
}

val to_tally(const measures::Tally& tally) {
  val result = val::object();
  for (std::size_t i = 0; i < tally.counts.size(); ++i) {
    result.set(measures::fate_names[i], tally.counts[i]);
  }
  return result;
}

void add_blame(val& result, const measures::Screen& screen) {
  result.set("empty", to_numbers(screen.empty_rows()));
  result.set("excesses", to_numbers(screen.excesses()));
}

Matrix stack_of(const val& rows) {
  const auto count = rows["length"].as<Index>();
  Matrix matrix(count, count > 0 ? rows[0]["length"].as<Index>() : 0);
  for (Index i = 0; i < count; ++i) matrix.row(i) = matrix_of(rows[i], 1, matrix.cols());
  return matrix;
}

val to_row_list(const Matrix& matrix) {
  val rows = val::array();
  for (Index i = 0; i < matrix.rows(); ++i) rows.call<void>("push", to_rows(matrix.row(i)));
  return rows;
}

namespace {

using Surveys = Handles<measures::SurveyPass>;
using Envelopes = Handles<measures::EnvelopePass>;

val start_checks(const val& request) {
  return Surveys::add(std::make_shared<measures::SurveyPass>(
      Handles<Recording>::get(request["handle"]), integers_of(request["channels"])));
}

val finding_to_js(const measures::Finding& finding) {
  return object_of({{"kind", finding.kind},
                    {"labels", to_strings(finding.labels)},
                    {"bad", to_strings(finding.bad)},
                    {"value", finding.value},
                    {"limit", finding.limit},
                    {"unit", finding.unit},
                    {"share", finding.share},
                    {"message", finding.message}});
}

val finish_checks(const val& request) {
  const measures::Survey& survey = Surveys::get(request["pass"])->survey();
  return object_of(
      {{"findings",
        to_array(measures::find_faults(survey, strings_of(request["labels"])), finding_to_js)},
       {"seconds", survey.seconds},
       {"compared", !survey.distances.empty()}});
}

val start_envelope(const val& request) {
  const std::vector<double> edges = numbers_of(request["edges"]);
  std::optional<std::int64_t> most;
  if (!is_absent(request["most"])) most = int64_of(request["most"]);
  return Envelopes::add(std::make_shared<measures::EnvelopePass>(
      Handles<Recording>::get(request["handle"]), integers_of(request["channels"]),
      std::vector<std::int64_t>(edges.begin(), edges.end()), most));
}

val finish_envelope(const val& request) {
  const measures::EnvelopePass& pass = *Envelopes::get(request["pass"]);
  if (!is_absent(request["most"])) return to_rows(pass.typical_range());
  return object_of({{"min", to_rows(pass.low())}, {"max", to_rows(pass.high())}});
}

}  // namespace

EMSCRIPTEN_BINDINGS(measures) {
  expose_pass<measures::SurveyPass>("Checks", start_checks, finish_checks);
  expose_pass<measures::EnvelopePass>("Envelope", start_envelope, finish_envelope);
}

}  // namespace scalpfield::glue
