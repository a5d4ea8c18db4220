#include "io/event_table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

constexpr std::int64_t most_event_table_bytes = 32 << 20;
constexpr std::size_t most_event_columns = 256;

/// A space as `delimiter` stands for any run of blanks.
std::vector<std::string> event_cells(std::string_view line, char delimiter) {
  if (delimiter == ' ') line = trim(line);
  std::vector<std::string> cells(1);
  bool is_quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const bool is_blank = delimiter == ' ' && (line[i] == ' ' || line[i] == '\t');
    if (is_quoted && line.substr(i).starts_with("\"\"")) {
      cells.back() += line[++i];
    } else if (line[i] == '"' && (is_quoted || trim(cells.back()).empty())) {
      is_quoted = !is_quoted;
    } else if (is_quoted || (line[i] != delimiter && !is_blank)) {
      cells.back() += line[i];
    } else if (!is_blank || !cells.back().empty()) {
      cells.emplace_back();
    }
  }
  for (std::string& cell : cells) {
    cell = std::string(trim(cell));
    if (cell == "n/a" || cell == "NaN") cell.clear();
  }
  return cells;
}

/// "Trial Type" is trial_type, and "Onset (s)" is onset.
std::string heading_key(const std::string& heading) {
  std::string key = lower_case(heading);
  if (key.ends_with(" (s)")) key.resize(key.size() - 4);
  std::replace_if(
      key.begin(), key.end(), [](char c) { return c == ' ' || c == '-'; }, '_');
  return key;
}

struct EventHeadings {
  char delimiter = ' ';
  std::vector<std::string> names;
  std::vector<std::size_t> onset, duration, labels;  ///< the best first

  explicit EventHeadings(std::string_view header) {
    for (const char mark : {',', ';', '\t'}) {
      if (header.find(mark) != std::string_view::npos) delimiter = mark;
    }
    names = event_cells(header, delimiter);
    onset = named({"onset", "latency"});
    duration = named({"duration"});
    labels = named({"trial_type", "type", "event_type", "label", "event", "condition",
                    "description", "value"});
  }

  std::vector<std::size_t> named(std::initializer_list<std::string_view> words) const {
    std::vector<std::size_t> found;
    for (const std::string_view word : words) {
      for (std::size_t i = 0; i < names.size(); ++i) {
        if (heading_key(names[i]) == word) found.push_back(i);
      }
    }
    return found;
  }
};

/// Nothing for a row without an onset, as BIDS allows.
std::optional<Event> event_in(const EventHeadings& columns, std::string_view line,
                              const std::string& where) {
  std::vector<std::string> cells = event_cells(line, columns.delimiter);
  while (cells.size() > columns.names.size() && cells.back().empty()) cells.pop_back();
  const bool is_ambiguous = columns.delimiter == ' ' && cells.size() < columns.names.size();
  if (cells.size() > columns.names.size() || is_ambiguous) {
    throw Error(ErrorCode::damaged_file,
                message(where, " has ", cells.size(), " cells under ", columns.names.size(),
                        " headings. Separate the columns by tabs."));
  }
  cells.resize(columns.names.size());
  const auto seconds = [&](const std::string& cell) {
    const std::optional<double> value = cell.empty() ? 0 : parse_number_with_either_mark(cell);
    if (value) return *value;
    throw Error(ErrorCode::damaged_file,
                message(where, " has ", excerpt(cell), " for a time. Give it in seconds."));
  };
  if (cells[columns.onset[0]].empty()) return std::nullopt;
  Event event{seconds(cells[columns.onset[0]]), 0, ""};
  std::size_t label = cells.size(), duration = cells.size();
  if (!columns.duration.empty()) {
    duration = columns.duration[0];
    event.duration = std::max(seconds(cells[duration]), 0.0);
  }
  for (const std::size_t column : columns.labels) {
    if (label == cells.size() && !cells[column].empty()) label = column;
  }
  event.label = label < cells.size() ? cells[label] : "event";
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const bool is_field = i != columns.onset[0] && i != duration && i != label;
    if (is_field && !cells[i].empty()) event.fields.emplace_back(columns.names[i], cells[i]);
  }
  return event;
}

class WithEvents final : public Recording {
 public:
  WithEvents(std::shared_ptr<Recording> source, std::vector<Event> added,
             std::vector<std::string> warnings)
      : source_(std::move(source)), added_(std::move(added)), warnings_(std::move(warnings)) {}

  double index() override { return source_->index(); }
  const RecordingInfo& info() const override { return info_ ? *info_ : source_->info(); }
  std::int64_t grain() const override { return source_->grain(); }
  const std::vector<Event>& events() const override { return events_; }
  void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
            std::span<double> out) override {
    source_->read(channels, start, count, out);
  }

  double scan_events() override {
    const double done = info_ ? 1 : source_->scan_events();
    if (done == 1 && !info_) merge();
    return done;
  }

 private:
  void merge() {
    info_ = source_->info();
    events_ = source_->events();
    const auto own = std::ssize(events_);
    const double slack = 1 / info_->rate;
    const Segment& last = info_->segments.back();
    const double end = last.onset + static_cast<double>(last.count) * slack;
    int outside = 0;
    for (Event& event : added_) {
      if (event.onset < info_->segments[0].onset - slack || event.onset > end) {
        ++outside;
        continue;
      }
      bool is_known = false;
      const auto is_earlier = [&](const Event& other) {
        return other.onset <= event.onset - slack;
      };
      auto near = std::partition_point(events_.begin(), events_.begin() + own, is_earlier);
      for (; near != events_.begin() + own && near->onset < event.onset + slack; ++near) {
        near->fields.insert(near->fields.end(), event.fields.begin(), event.fields.end());
        is_known = is_known || near->label == event.label;
      }
      if (!is_known) events_.push_back(std::move(event));
    }
    std::stable_sort(events_.begin(), events_.end(),
                     [](const Event& a, const Event& b) { return a.onset < b.onset; });
    info_->warnings.insert(info_->warnings.end(), warnings_.begin(), warnings_.end());
    if (outside == 0) return;
    info_->warnings.push_back(message(outside, " of the table's ", added_.size(),
                                      " events lie outside the recording, and are left out. ",
                                      "Its onsets must be in seconds."));
  }

  std::shared_ptr<Recording> source_;
  std::vector<Event> added_, events_;
  std::vector<std::string> warnings_;
  std::optional<RecordingInfo> info_;
};

}  // namespace

std::vector<Event> read_event_table(ByteSource& file) {
  const std::string text = read_text(file, most_event_table_bytes);
  std::optional<EventHeadings> columns;
  std::vector<Event> events;
  int number = 0;
  for (const std::string_view line : split_lines(text)) {
    ++number;
    if (trim(line).empty() || (!columns && trim(line).starts_with('#'))) continue;
    if (!columns) {
      columns.emplace(line);
      if (columns->onset.empty() || columns->names.size() > most_event_columns) break;
    } else if (auto event =
                   event_in(*columns, line, message("Line ", number, " of ", file.name()))) {
      events.push_back(*std::move(event));
      check_limit(file.name(), std::ssize(events), most_events, "events");
    }
  }
  if (!columns || columns->onset.empty() || columns->names.size() > most_event_columns) {
    throw Error(ErrorCode::unknown_format,
                file.name() + " is not a table of events. Its first line must name the columns, " +
                    "with onset, in seconds, and trial_type among them.");
  }
  return events;
}

std::vector<Event> bids_events(const FileSet& files, const std::string& name,
                               std::vector<std::string>& warnings) {
  const std::string stem = file_stem(name);
  if (!stem.ends_with("_eeg") && !stem.ends_with("_ieeg")) return {};
  SharedSource table;
  try {
    table = files.find(stem.substr(0, stem.rfind('_')) + "_events.tsv");
    if (table) return read_event_table(*table);
  } catch (const Error& error) {
    // The recording and its own markers are of use without it.
    if (table) warnings.push_back(message("The table of events is left out. ", error.what()));
  }
  return {};
}

std::shared_ptr<Recording> with_events(std::shared_ptr<Recording> source, std::vector<Event> events,
                                       std::vector<std::string> warnings) {
  if (events.empty() && warnings.empty()) return source;
  return std::make_shared<WithEvents>(std::move(source), std::move(events), std::move(warnings));
}

}  // namespace scalpfield
