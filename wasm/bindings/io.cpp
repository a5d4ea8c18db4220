#include <array>

#include "glue.hpp"
#include "handles.hpp"
#include "io/array_recording.hpp"
#include "io/event_table.hpp"
#include "io/open_recording.hpp"
#include "io/runs.hpp"
#include "io/table/table_preview.hpp"
#include "io_sources.hpp"

namespace scalpfield::glue {
namespace {

ReadingSettings reading_settings_of(const val& input) {
  const auto text = [&](const char* key) {
    return optional_of<std::string>(input[key]).value_or("");
  };
  ReadingSettings settings;
  settings.labels = strings_of(input["labels"]);
  settings.rate = optional_of<double>(input["rate"]);
  settings.unit = text("unit");
  settings.orientation = text("orientation");
  settings.columns = strings_of(input["columns"]);
  settings.board = text("board");
  settings.decimal = text("decimal");
  settings.time_unit = text("timeUnit");
  settings.trigger_mask = optional_of<std::uint32_t>(input["triggerMask"]);
  return settings;
}

Event given_event_of(const val& event) {
  return {event["onset"].as<double>(), event["duration"].as<double>(),
          event["label"].as<std::string>()};
}

Event listed_event_of(const val& given) {
  Event event = given_event_of(given);
  if (is_absent(given["fields"])) return event;
  event.fields =
      list_of(val::global("Object").call<val>("entries", given["fields"]), [](const val& entry) {
        return std::pair(entry[0].as<std::string>(), entry[1].as<std::string>());
      });
  return event;
}

val open_files(const val& request) {
  const val settings = request["settings"];
  return Handles<Recording>::add(
      with_events(open_recording(file_set_of(request["files"]), reading_settings_of(settings)),
                  list_of(settings["eventTable"], listed_event_of)));
}

val read_events(const val& files) {
  return to_array(read_event_table(*file_set_of(files).files.at(0)), [](const Event& event) {
    return object_of({{"onset", event.onset},
                      {"duration", event.duration},
                      {"label", event.label},
                      {"fields", to_record(event.fields)}});
  });
}

val join_given_runs(const val& runs) {
  return Handles<Recording>::add(join_runs(list_of(runs, [](const val& run) {
    return RecordedRun{run["name"].as<std::string>(), Handles<Recording>::get(run["handle"]),
                       integers_of(run["channels"])};
  })));
}

val create_from_arrays(const val& request) {
  const std::vector<std::string> labels = strings_of(request["labels"]);
  std::vector<double> frames(labels.size() * request["samples"].as<unsigned>());
  for (std::size_t channel = 0; channel < labels.size(); ++channel) {
    const std::vector<double> values = numbers_of(request["data"][static_cast<unsigned>(channel)]);
    for (std::size_t i = 0; i < values.size(); ++i)
      frames.at(i * labels.size() + channel) = values[i];
  }
  return Handles<Recording>::add(create_recording(
      labels, request["rate"].as<double>(), std::move(frames), request["unit"].as<std::string>(),
      list_of(request["events"], given_event_of)));
}

val table_column_to_js(const TableColumn& column) {
  constexpr std::array roles{"channel", "time", "events", "ignored"};
  val result = object_of({{"name", column.name},
                          {"role", std::string(roles.at(static_cast<std::size_t>(column.role)))}});
  if (column.role == ColumnRole::channel) result.set("label", column.label);
  return result;
}

val suggestions_to_js(const ReadingSettings& suggested) {
  val result = val::object();
  if (!suggested.labels.empty()) result.set("labels", to_strings(suggested.labels));
  if (suggested.rate) result.set("rate", *suggested.rate);
  if (!suggested.board.empty()) result.set("board", suggested.board);
  return result;
}

val preview_files(const val& request) {
  const FileSet files = file_set_of(request["files"]);
  const SharedSource table = find_table(files);
  if (!table) return val::undefined();
  const TablePreview preview =
      preview_table(table, files, reading_settings_of(request["settings"]));
  const TableLayout& layout = preview.layout;
  const TablePlan& plan = preview.plan;
  val result =
      object_of({{"rows", to_array(layout.first_rows, to_strings)},
                 {"hasHeader", !layout.header.empty()},
                 {"orientation", std::string(layout.in_rows ? "rows" : "columns")},
                 {"columns", to_array(plan.columns, table_column_to_js)},
                 {"delimiter", std::string(1, layout.dialect.delimiter)},
                 {"decimal", std::string(layout.dialect.decimal == ',' ? "comma" : "point")}});
  if (!plan.device.empty()) result.set("device", plan.device);
  if (preview.rate) result.set("rate", *preview.rate);
  if (const auto unit = parse_unit(plan.unit)) result.set("unit", spell_unit(*unit));
  if (preview.question) result.set("question", to_failure(*preview.question));
  result.set("suggested", suggestions_to_js(plan.suggested));
  result.set("warnings", to_strings(preview.warnings));
  result.set("shape", preview.shape);
  return result;
}

}  // namespace

EMSCRIPTEN_BINDINGS(io) { expose("createRecording", create_from_arrays); }

void expose_readers() {
  expose("openRecording", open_files);
  expose("readEventTable", read_events);
  expose("joinRuns", join_given_runs);
  expose("previewTable", preview_files);
}

}  // namespace scalpfield::glue
