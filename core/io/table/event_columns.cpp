#include "io/table/event_columns.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/message.hpp"
#include "io/channels.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

namespace scalpfield {

EventColumns::EventColumns(const TablePlan& plan) : dialect_(plan.dialect) {
  for (std::size_t i = 0; i < plan.columns.size(); ++i) {
    if (plan.columns[i].role != ColumnRole::events) continue;
    columns_.push_back({plan.describe(i), names_states(plan.columns[i].name), {}, {}});
  }
}

/// "1", "1.0" and "1,00" are one code.
std::string EventColumns::label_of(std::string_view cell, bool holds_states) {
  has_code_page_ |= !is_utf8(cell);
  const std::optional<double> code = parse_cell(cell, dialect_);
  if (!code) {
    const bool is_none = is_missing_cell(cell) || (!holds_states && lower_case(cell) == "false");
    return is_none ? "" : cell_text(cell);
  }
  if (*code == 0 && !holds_states) return {};
  const bool is_whole = *code == std::floor(*code) && std::abs(*code) < 0x1p53;
  return is_whole ? message(static_cast<std::int64_t>(*code)) : message(*code);
}

bool EventColumns::begin_run(Run run) {
  constexpr std::size_t most_bytes = 64 << 20;
  label_bytes_ += run.label.size();
  overflowed_ |= runs_.size() == most_events || label_bytes_ > most_bytes;
  if (!overflowed_) runs_.push_back(std::move(run));
  return !overflowed_;
}

/// A photodiode or an analogue trigger has a new "code" at almost every sample.
void EventColumns::find_signals(std::int64_t samples) {
  for (Column& column : columns_)
    column.is_signal |= column.codes >= 50 && 4 * column.codes > samples;
}

void EventColumns::add_sample(std::int64_t sample, std::span<const std::string_view> cells) {
  // On the way too, so that a signal does not use up the limit on events.
  if (sample % 65536 == 0) find_signals(sample);
  for (std::size_t i = 0; i < columns_.size() && !overflowed_; ++i) {
    Column& column = columns_[i];
    if (column.is_signal) continue;
    if (cells[i] != column.cell) {
      column.cell = cells[i];
      std::string label = label_of(cells[i], column.holds_states);
      if (label != column.label) {
        column.label = label;
        column.run = runs_.size();
        column.codes += parse_number(label).has_value();
        if (!label.empty() && !begin_run({sample, 1, 0, std::move(label), i})) return;
      }
    }
    if (!column.label.empty()) runs_[column.run].count = sample + 1 - runs_[column.run].sample;
  }
}

bool EventColumns::add_remark(std::int64_t sample, double delay,
                              std::span<const std::string_view> cells) {
  bool found = false;
  for (const std::string_view cell : cells) {
    if (is_missing_cell(cell) || parse_cell(cell, dialect_)) continue;
    found = true;
    begin_run({sample, 1, delay, label_of(cell, true)});
  }
  return found;
}

std::vector<Event> EventColumns::finish(RecordingInfo& info, double time_unit) {
  find_signals(info.samples);
  std::erase_if(runs_, [&](const Run& run) {
    return run.column < columns_.size() && columns_[run.column].is_signal;
  });
  for (const Column& column : columns_) {
    if (!column.is_signal) continue;
    info.warnings.push_back(message(excerpt(column.name), " changes as a signal does and holds no ",
                                    "steady codes, so it gives no events."));
  }
  if (overflowed_) {
    info.warnings.push_back(message("The events are past the limit of ", most_events,
                                    " or of 64 MB, so only the first ", runs_.size(),
                                    " are read."));
  }
  if (has_code_page_) info.warnings.push_back(code_page_warning("An event's text"));
  std::vector<Event> events;
  events.reserve(runs_.size());
  for (Run& run : runs_) {
    const double delay = std::clamp(run.delay * time_unit, 0.0, 1 / info.rate);
    const double duration = run.count > 1 ? static_cast<double>(run.count) / info.rate : 0;
    events.push_back({time_of_sample(info, run.sample) + delay, duration, std::move(run.label)});
  }
  runs_ = {};
  sort_events(events);
  return events;
}

}  // namespace scalpfield
