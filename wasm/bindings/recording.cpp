#include "io/recording.hpp"

#include <algorithm>

#include "base/products.hpp"
#include "glue.hpp"
#include "handles.hpp"
#include "io/marks.hpp"
#include "io/units.hpp"

namespace scalpfield::glue {
namespace {

val filters_to_js(const Prefiltering& filters) {
  val result = object_of({{"highPass", filters.high_pass}, {"lowPass", filters.low_pass}});
  if (!filters.notches.empty()) result.set("notches", to_numbers(filters.notches));
  return result;
}

val channel_to_js(const Channel& channel) {
  val result = object_of({{"label", channel.label},
                          {"kind", channel.kind},
                          {"unit", channel.unit},
                          {"rate", channel.rate}});
  if (channel.bad) result.set("bad", true);
  if (channel.filters != Prefiltering{}) result.set("filters", filters_to_js(channel.filters));
  return result;
}

val segment_to_js(const Segment& segment) {
  return object_of({{"start", static_cast<double>(segment.start)},
                    {"count", static_cast<double>(segment.count)},
                    {"onset", segment.onset}});
}

val event_to_js(const Event& event) {
  val result =
      object_of({{"onset", event.onset}, {"duration", event.duration}, {"label", event.label}});
  if (const EventKind kind = kind_of(event); kind != EventKind::stimulus) {
    result.set("kind", std::string(kind == EventKind::bad ? "bad" : "structure"));
  }
  if (!event.channel.empty()) result.set("channel", event.channel);
  if (const std::vector<int> bins = bins_of(event); !bins.empty()) {
    result.set("bins", to_numbers(bins));
  }
  if (!event.fields.empty()) result.set("fields", to_record(event.fields));
  return result;
}

val bad_marks(const val& handle) {
  val marks = val::array();
  for (const Event& event : Handles<Recording>::get(handle)->events()) {
    if (kind_of(event) == EventKind::bad) marks.call<void>("push", event_to_js(event));
  }
  return marks;
}

val recording_info(const val& handle) {
  const RecordingInfo& info = Handles<Recording>::get(handle)->info();
  val result = object_of({{"format", info.format},
                          {"channels", to_array(info.channels, channel_to_js)},
                          {"rate", info.rate},
                          {"samples", static_cast<double>(info.samples)},
                          {"segments", to_array(info.segments, segment_to_js)},
                          {"epoched", info.epoched}});
  if (info.epoched) result.set("trialStart", info.trial_start.value_or(info.segments[0].onset));
  if (info.unmixing)
    result.set("components", info.unmixing->filters.size() / info.unmixing->channels.size());
  val breaks = val::array();
  for (std::size_t i = 0; i + 1 < info.segments.size(); ++i) {
    breaks.call<void>("push", std::string(break_name(break_after(info, i))));
  }
  result.set("breaks", breaks);
  result.set("transformed",
             std::any_of(info.channels.begin(), info.channels.end(), [](const Channel& channel) {
               return channel.kind == "eeg" && channel.unit != microvolts &&
                      is_transformed(channel.unit);
             }));
  result.set("warnings", to_strings(info.warnings));
  return result;
}

/// Gives one Float64Array that holds channel after channel.
val read_recording(const val& request) {
  const std::vector<int> channels = integers_of(request["channels"]);
  const auto width = static_cast<Index>(channels.size());
  const auto count = request["count"].as<Index>();
  Recording& recording = *Handles<Recording>::get(request["handle"]);
  Matrix frames(width, count);
  recording.read(channels, int64_of(request["start"]), count,
                 {frames.data(), static_cast<std::size_t>(frames.size())});
  const val into = request["into"];
  if (is_absent(into)) return to_rows(frames);
  Matrix rows(count, width);
  transpose(frames.data(), width, count, rows.data());
  const val offset = request["offset"];
  for (Index i = 0; i < width; ++i)
    into[i].call<void>("set", emscripten::typed_memory_view(count, &rows(0, i)), offset);
  return val::undefined();
}

}  // namespace

EMSCRIPTEN_BINDINGS(recording) {
  using Recordings = Handles<Recording>;
  expose("indexRecording", [](const val& handle) { return val(Recordings::get(handle)->index()); });
  expose("recordingInfo", recording_info);
  expose("recordingGrain", [](const val& handle) {
    return val(static_cast<double>(Recordings::get(handle)->grain()));
  });
  expose("readRecording", read_recording);
  expose("scanEvents",
         [](const val& handle) { return val(Recordings::get(handle)->scan_events()); });
  expose("recordingEvents", [](const val& handle) {
    return to_array(Recordings::get(handle)->events(), event_to_js);
  });
  expose("badMarks", bad_marks);
  expose("isTransformedUnit",
         [](const val& unit) { return val(is_transformed(unit.as<std::string>())); });
  expose("closeRecording", Recordings::release);
}

}  // namespace scalpfield::glue
