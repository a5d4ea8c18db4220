#include "measures/conditions.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/text.hpp"

namespace scalpfield::measures {
namespace {

using LabelCounts = std::map<std::string, int>;

LabelCounts count_labels(std::span<const Event> events) {
  LabelCounts counts;
  for (const Event& event : events) ++counts[event.label];
  return counts;
}

std::string in_quotes(const std::string& label) { return message("\"", label, "\""); }

std::string loosely(const std::string& label) {
  std::string key = lower_case(label);
  std::erase_if(key, [](char letter) { return letter == ' ' || letter == '\t'; });
  return key;
}

/// The labels that fit `name` under the strictest rule that any label passes.
std::vector<std::string> labels_like(const LabelCounts& counts, const std::string& name) {
  if (counts.count(name) > 0) return {name};
  const std::string key = loosely(name);
  std::vector<std::string> whole;
  std::vector<std::string> by_ending;
  for (const auto& [label, count] : counts) {
    const std::string other = loosely(label);
    if (other == key) whole.push_back(label);
    if (!key.empty() && other.ends_with("/" + key)) by_ending.push_back(label);
  }
  return whole.empty() ? by_ending : whole;
}

std::string only_label(const LabelCounts& counts, std::span<const Event> events,
                       const std::string& name) {
  std::vector<std::string> labels = labels_like(counts, name);
  if (labels.size() == 1) return labels.front();
  for (std::string& label : labels) label = in_quotes(label);
  throw Error(ErrorCode::invalid_argument,
              labels.empty()
                  ? message("No event is called ", in_quotes(name), ". ", describe_events(events))
                  : message(in_quotes(name), " fits the events ", list_names(labels),
                            ". Name one in full."),
              "events");
}

std::set<std::string> labels_named(const LabelCounts& counts, std::span<const Event> events,
                                   const std::string& name) {
  if (!labels_like(counts, name).empty()) return {only_label(counts, events, name)};
  std::set<std::string> labels;
  for (std::size_t from = 0; from <= name.size();) {
    const std::size_t to = std::min(name.find('+', from), name.size());
    labels.insert(only_label(counts, events, name.substr(from, to - from)));
    from = to + 1;
  }
  return labels;
}

}  // namespace

std::string describe_events(std::span<const Event> events) {
  if (events.empty()) return "The recording has no events.";
  std::vector<std::string> entries;
  for (const auto& [label, count] : count_labels(events)) {
    entries.push_back(message(in_quotes(label), " (", count, ")"));
  }
  return message("The events found are ", list_names(entries, 40), ".");
}

std::vector<Condition> pick_conditions(std::span<const Event> events,
                                       std::span<const std::string> names) {
  const LabelCounts counts = count_labels(events);
  std::vector<Condition> conditions;
  for (const std::string& name : names) {
    const std::set<std::string> labels = labels_named(counts, events, name);
    conditions.push_back({name, {}});
    for (const Event& event : events) {
      if (labels.count(event.label) > 0) conditions.back().events.push_back(event);
    }
  }
  return conditions;
}

}  // namespace scalpfield::measures
