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

val to_tally(const measures::Tally& tally) {
  val result = val::object();
  for (std::size_t i = 0; i < tally.counts.size(); ++i) {
    result.set(measures::fate_names[i], tally.counts[i]);
  }
  return result;
}

void add_blame(val& result, const measures::Screen& screen) {
  const auto number = [](int value) { return val(value); };
  result.set("empty", to_array(screen.empty_rows(), number));
  result.set("excesses", to_array(screen.excesses(), number));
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
  val result = val::object();
  result.set("kind", finding.kind);
  result.set("labels", to_strings(finding.labels));
  result.set("bad", to_strings(finding.bad));
  result.set("value", finding.value);
  result.set("limit", finding.limit);
  result.set("unit", finding.unit);
  result.set("share", finding.share);
  result.set("message", finding.message);
  return result;
}

val finish_checks(const val& request) {
  const measures::Survey& survey = Surveys::get(request["pass"])->survey();
  val result = val::object();
  result.set("findings",
             to_array(measures::find_faults(survey, strings_of(request["labels"])), finding_to_js));
  result.set("seconds", survey.seconds);
  result.set("compared", !survey.distances.empty());
  return result;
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
  val result = val::object();
  result.set("min", to_rows(pass.low()));
  result.set("max", to_rows(pass.high()));
  return result;
}

}  // namespace

EMSCRIPTEN_BINDINGS(measures) {
  expose("startChecks", start_checks);
  expose("advanceChecks", [](const val& handle) { return val(Surveys::get(handle)->advance()); });
  expose("finishChecks", finish_checks);
  expose("releaseChecks", Surveys::releaser);
  expose("startEnvelope", start_envelope);
  expose("advanceEnvelope",
         [](const val& handle) { return val(Envelopes::get(handle)->advance()); });
  expose("finishEnvelope", finish_envelope);
  expose("releaseEnvelope", Envelopes::releaser);
}

}  // namespace scalpfield::glue
