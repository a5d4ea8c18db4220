#include "glue.hpp"
#include "handles.hpp"
#include "io/array_recording.hpp"
#include "io/open_recording.hpp"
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
  return settings;
}

val open_files(const val& request) {
  return Handles<Recording>::add(
      open_recording(file_set_of(request["files"]), reading_settings_of(request["settings"])));
}

Event given_event_of(const val& event) {
  return {event["onset"].as<double>(), event["duration"].as<double>(),
          event["label"].as<std::string>()};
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

}  // namespace

EMSCRIPTEN_BINDINGS(io) {
  expose("openRecording", open_files);
  expose("createRecording", create_from_arrays);
}

}  // namespace scalpfield::glue
