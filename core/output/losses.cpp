#include "output/losses.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/message.hpp"
#include "geometry/labels.hpp"
#include "io/limits.hpp"
#include "io/marks.hpp"
#include "io/table/cells.hpp"
#include "io/text.hpp"
#include "io/units.hpp"
#include "output/edf_layout.hpp"

namespace scalpfield {
namespace {

bool has_control_character(std::string_view text) {
  return std::any_of(text.begin(), text.end(), [](unsigned char c) { return c < ' '; });
}

class LossList {
 public:
  LossList(const BlockReader& blocks, std::span<const PlacedEvent> events,
           const WriteOptions& options)
      : blocks_(blocks), info_(blocks.info()), events_(events), options_(options) {}

  std::vector<std::string> of_csv() && {
    if (!options_.has_sidecar) csv_without_sidecar();
    const std::string_view where = options_.has_sidecar ? " Only the sidecar has that." : "";
    const std::optional<double> start = written_trial_start(info_);
    if (info_.epoched && (info_.segments.size() > 1 || !(info_.segments[0].onset < 0))) {
      add("CSV does not mark the trials, which start at ", *start,
          " s from their time zero, so its time runs on through them.", where);
    } else if (const std::size_t unseen = count_borders_without_gap(); unseen > 0) {
      add("CSV does not mark borders between segments where no time passes (", unseen, ").", where);
    }
    positions("CSV");
    return std::move(warnings_);
  }

  std::vector<std::string> of_edf() && {
    of_binary("EDF", options_.discontinuous);
    positions("EDF");
    channels("EDF units are 8 ASCII characters at most, which changes those of ",
             [](auto& channel) {
               return !parse_unit(channel.unit) && header_text(channel.unit, 8) != channel.unit;
             });
    events("EDF cannot hold a blank event label or a control character: changed or lost are ",
           [](const PlacedEvent& placed) {
             return trim(placed.event->label).empty() || has_control_character(placed.event->label);
           });
    return std::move(warnings_);
  }

  std::vector<std::string> of_brainvision() && {
    of_binary("BrainVision", false);
    const auto is_changed = [](std::string_view text) {
      return trim(text) != text || has_control_character(text) || contains(text, "\\1") ||
             text.size() > most_label_bytes;
    };
    const std::string cause =
        "BrainVision cannot hold outer spaces, control characters or \\1, which changes the ";
    channels(cause + "channel labels ", [&](auto& channel) { return is_changed(channel.label); });
    events(cause + "event labels ", [&](auto& placed) { return is_changed(placed.event->label); });
    events("BrainVision markers lie on samples, so events beyond the ends are moved inside: ",
           [&](const PlacedEvent& placed) {
             return std::abs(static_cast<double>(placed.sample(info_.samples)) - placed.first) > 1;
           });
    return std::move(warnings_);
  }

 private:
  template <class... Parts>
  void add(const Parts&... parts) {
    warnings_.push_back(message(parts...));
  }

  template <class Test>
  void channels(std::string_view what, const Test& test) {
    std::vector<std::string> labels;
    for (std::size_t i = 0; i < blocks_.width(); ++i) {
      if (test(blocks_.channel(i))) labels.push_back(blocks_.channel(i).label);
    }
    if (!labels.empty()) add(what, list_names(labels, 6), ".");
  }

  template <class Test>
  void events(std::string_view what, const Test& test) {
    std::set<std::string> labels;
    for (const PlacedEvent& placed : events_) {
      if (test(placed)) labels.insert(excerpt(placed.event->label));
    }
    if (!labels.empty()) add(what, list_names(std::vector(labels.begin(), labels.end()), 6), ".");
  }

  std::size_t count_borders_without_gap() const {
    std::size_t count = 0;
    for (std::size_t i = 0; i + 1 < info_.segments.size(); ++i) count += gap_after(info_, i) == 0;
    return count;
  }

  void positions(std::string_view format) {
    if (!info_.montage) return;
    add(format, " has no place for the recording's own positions. BrainVision keeps them.");
  }

  void kinds(std::string_view format, bool has_units) {
    channels(message(format, " tells a channel's kind by its label, which loses that of "),
             [&](const Channel& channel) {
               const std::string kind = channel_kind(channel.label);
               const bool is_other =
                   has_units && kind == "eeg" && !parse_unit(channel.unit) && !channel.unit.empty();
               return channel.kind != (is_other ? "other" : kind);
             });
  }

  void of_binary(std::string_view format, bool keeps_gaps) {
    kinds(format, true);
    if (const double first = info_.segments[0].onset; first != 0 && !written_trial_start(info_)) {
      add(format, " starts at 0 s, where the recording starts at ", first, " s, so times shift.");
    }
    events(message(format, " has no place for ERPLAB bins that a label does not show, as of "),
           [](const PlacedEvent& placed) {
             return bins_of(*placed.event) != bins_of({0, 0, placed.event->label});
           });
    events("Events that begin or end in a gap are moved to its edge: ",
           [&](const PlacedEvent& placed) { return placed.is_moved && !keeps_gaps; });
  }

  void csv_without_sidecar() {
    kinds("CSV", false);
    channels("CSV states no unit, and µV is not that of ", [](const Channel& channel) {
      return channel.unit != microvolts && channel.kind != "trigger";
    });
    channels("CSV cannot mark bad channels: ", [](const Channel& channel) { return channel.bad; });
    channels("CSV does not state the filters already applied to ",
             [](const Channel& channel) { return channel.filters != Prefiltering{}; });
    if (!options_.event_column) {
      events("CSV without an event column loses the events ", [](auto&) { return true; });
      return;
    }
    const PlacedEvent* previous = nullptr;
    events(
        "An event column holds one plain label at a sample, without a duration, a channel or bins, "
        "which changes the events ",
        [&](const PlacedEvent& placed) {
          const Event& event = *placed.event;
          const std::int64_t sample = placed.sample(info_.samples);
          const bool is_crowded = previous && sample - previous->sample(info_.samples) <= 1;
          previous = &placed;
          return is_crowded || placed.is_moved || placed.length > 1 || placed.channel ||
                 !event.bins.empty() || !is_plain_cell(event.label) ||
                 std::abs(static_cast<double>(sample) - placed.first) > 1;
        });
  }

  /// Whether a reader of tables gives the text back as it is.
  static bool is_plain_cell(std::string_view text) {
    if (const std::optional<std::int64_t> code = parse_integer(text)) {
      return *code != 0 && message(*code) == text;
    }
    const std::string word = lower_case(text);
    return !text.empty() && trim(text) == text && !has_control_character(text) &&
           !parse_number(text) && !contains("=+-@", text.substr(0, 1)) && word != "false" &&
           !is_missing_cell(text);
  }

  const BlockReader& blocks_;
  const RecordingInfo& info_;
  std::span<const PlacedEvent> events_;
  const WriteOptions& options_;
  std::vector<std::string> warnings_;
};

}  // namespace

std::vector<std::string> list_losses(const BlockReader& blocks, std::span<const PlacedEvent> events,
                                     const WriteOptions& options) {
  LossList list(blocks, events, options);
  if (options.format == "csv") return std::move(list).of_csv();
  return options.format == "vhdr" ? std::move(list).of_brainvision() : std::move(list).of_edf();
}

}  // namespace scalpfield
