#include "measures/conditions.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/marks.hpp"
#include "io/text.hpp"
#include "measures/event_tests.hpp"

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
  std::erase_if(key, [](char letter) { return letter == ' ' || letter == '\t' || letter == '"'; });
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

std::map<int, int> count_bins(std::span<const Event> events) {
  std::map<int, int> counts;
  for (const Event& event : events) {
    for (const int bin : bins_of(event)) ++counts[bin];
  }
  return counts;
}

/// Between the plus signs that are outside quotes. Within quotes, two of them stand for one.
std::vector<std::string> pooled_names(std::string_view name) {
  std::vector<std::string> parts(1);
  bool is_quoted = false;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (name[i] == '"' && is_quoted && name.substr(i).starts_with("\"\"")) {
      parts.back() += name[++i];
    } else if (name[i] == '"' && (is_quoted || trim(parts.back()).empty())) {
      is_quoted = !is_quoted;
      if (is_quoted) parts.back().clear();
    } else if (name[i] == '+' && !is_quoted) {
      parts.emplace_back();
    } else {
      parts.back() += name[i];
    }
  }
  return parts;
}

struct Pick {
  std::set<std::string> labels;
  std::set<int> bins;
  std::set<const Event*> tested;  ///< those that passed the tests in brackets

  bool takes(const Event& event) const {
    if (tested.count(&event) > 0) return true;
    if (labels.count(event.label) > 0 || bins.empty()) return labels.count(event.label) > 0;
    const std::vector<int> own = bins_of(event);
    return std::any_of(own.begin(), own.end(), [&](int bin) { return bins.count(bin) > 0; });
  }
};

class EventNames {
 public:
  explicit EventNames(std::span<const Event> events)
      : events_(events), labels_(count_labels(events)), bins_(count_bins(events)) {}

  /// Nothing if some part of the name fits no event.
  std::optional<Pick> find(const std::string& name) {
    Pick pick;
    // Quotes in a pool must not be overlooked as if they were a label's own.
    const bool has_quotes = contains(name, "\"") && labels_.count(name) == 0;
    if (!has_quotes && add(name, pick)) return pick;
    if (trim(name).ends_with(']') && contains(name, "[")) {
      if (std::optional<Pick> tested = find_tested(std::string(trim(name)))) return tested;
    }
    const std::vector<std::string> parts = pooled_names(name);
    for (std::size_t first = 0; first < parts.size();) {
      // A label can hold a plus sign itself.
      std::string part = parts[first];
      std::size_t end = first + 1;
      while (!add(part, pick)) {
        unknown_ = parts[first];
        if (end == parts.size()) return std::nullopt;
        part += "+" + parts[end++];
      }
      first = end;
    }
    return pick;
  }

  [[noreturn]] void refuse(const std::string& name) {
    find(name);
    throw Error(ErrorCode::invalid_argument,
                message("No event is called ", in_quotes(unknown_), ". ", describe_events(events_)),
                "events");
  }

 private:
  std::vector<const Event*> events_of(const Pick& pick) const {
    std::vector<const Event*> picked;
    for (const Event& event : events_) {
      if (pick.takes(event)) picked.push_back(&event);
    }
    return picked;
  }

  /// NAME[TESTS], or several of those joined by "+".
  std::optional<Pick> find_tested(const std::string& name) {
    const EventFinder finder = [&](const std::string& other) {
      const std::optional<Pick> found = find(other);
      if (!found) refuse(other);
      return events_of(*found);
    };
    Pick pick;
    for (std::size_t first = 0; first < name.size();) {
      const std::size_t close = std::min(name.find("]+", first), name.size() - 1);
      const std::size_t open = name.rfind('[', close);
      if (open == std::string::npos || open < first) return std::nullopt;
      const std::optional<Pick> base = find(std::string(trim(name.substr(first, open - first))));
      if (!base) return std::nullopt;
      const auto passed =
          passing(events_of(*base), name.substr(open + 1, close - open - 1), finder);
      pick.tested.insert(passed.begin(), passed.end());
      first = close + 2;
    }
    return pick;
  }

  bool add(const std::string& name, Pick& pick) const {
    std::vector<std::string> labels = labels_like(labels_, name);
    if (labels.size() > 1) {
      for (std::string& label : labels) label = in_quotes(label);
      throw Error(
          ErrorCode::invalid_argument,
          message(in_quotes(name), " fits the events ", list_names(labels), ". Name one in full."),
          "events");
    }
    pick.labels.insert(labels.begin(), labels.end());
    if (!labels.empty()) return true;
    const std::string key = loosely(name);
    for (const auto& [bin, count] : bins_) {
      if (key != message("b", bin) && key != message("bin", bin)) continue;
      pick.bins.insert(bin);
      return true;
    }
    return false;
  }

  std::span<const Event> events_;
  LabelCounts labels_;
  std::map<int, int> bins_;
  std::string unknown_;  ///< the part at which find() last failed
};

}  // namespace

std::string bin_name(int bin) { return message("B", bin); }

std::string describe_events(std::span<const Event> events) {
  if (events.empty()) return "The recording has no events.";
  std::vector<std::string> entries, bins;
  for (const auto& [label, count] : count_labels(events)) {
    entries.push_back(message(in_quotes(label), " (", count, ")"));
  }
  for (const auto& [bin, count] : count_bins(events)) {
    bins.push_back(message(bin_name(bin), " (", count, ")"));
  }
  return message("The events found are ", list_names(entries, 40), ".",
                 bins.empty() ? "" : message(" Their bins are ", list_names(bins, 40), "."));
}

std::vector<Condition> pick_conditions(std::span<const Event> events,
                                       std::span<const std::string> names) {
  EventNames known(events);
  // From the end, since in "B1,3(13)" it is the second part that shows the list to be one label.
  std::vector<std::pair<std::string, Pick>> picks;
  for (std::size_t end = names.size(); end > 0;) {
    std::size_t first = end - 1;
    std::string name = names[first];
    std::optional<Pick> pick = known.find(name);
    while (!pick && first > 0) {
      name.insert(0, names[--first] + ",");
      pick = known.find(name);
    }
    // Or it is the first part that fits nothing alone, as in "go, 1".
    if (!pick && !picks.empty()) {
      first = end - 1;
      name = names[first] + "," + picks.back().first;
      pick = known.find(name);
      if (pick) picks.pop_back();
    }
    if (!pick) {
      const auto is_unknown = [&](const std::string& other) { return !known.find(other); };
      known.refuse(*std::find_if(names.begin(), names.end(), is_unknown));
    }
    picks.emplace_back(name, *pick);
    end = first;
  }
  std::vector<Condition> conditions;
  std::reverse(picks.begin(), picks.end());
  for (const auto& [name, pick] : picks) {
    conditions.push_back({name, {}});
    for (const Event& event : events) {
      if (pick.takes(event)) conditions.back().events.push_back(event);
    }
  }
  return conditions;
}

}  // namespace scalpfield::measures
