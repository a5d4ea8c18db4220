#include "measures/event_tests.hpp"

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/text.hpp"

namespace scalpfield::measures {
namespace {

using EventTest = std::function<bool(const Event*)>;

[[noreturn]] void refuse_test(std::string_view test) {
  throw Error(ErrorCode::invalid_argument,
              message("[", test, "] is no test of an event. Write one as [position=1], [rt<0.5], ",
                      "[then response within 0.2-1] or [not after cue within 2]."),
              "events");
}

EventTest neighbour_test(std::string_view test, const EventFinder& find) {
  const std::size_t start = test.find(' '), within = test.rfind(" within ");
  if (within == std::string_view::npos || within <= start) refuse_test(test);
  const std::vector<std::string_view> ends = split(test.substr(within + 8), '-');
  const std::optional<double> least = ends.size() == 2 ? parse_number(ends[0]) : 0;
  const std::optional<double> most = parse_number(ends.back());
  if (!least || !most || ends.size() > 2 || *least > *most) refuse_test(test);
  const bool follows = test.starts_with("then");
  const double from = follows ? *least : -*most, to = follows ? *most : -*least;
  return [from, to, others = find(std::string(trim(test.substr(start, within - start))))](
             const Event* event) {
    constexpr double slack = 1e-9;
    auto other = std::partition_point(others.begin(), others.end(), [&](const Event* each) {
      return each->onset < event->onset + from - slack;
    });
    if (other != others.end() && *other == event) ++other;
    return other != others.end() && (*other)->onset <= event->onset + to + slack;
  };
}

void require_field(std::span<const Event* const> events, const std::string& field) {
  std::set<std::string> names;
  for (const Event* event : events) {
    for (const auto& [name, value] : event->fields) {
      if (lower_case(name) == field) return;
      names.insert(name);
    }
  }
  if (events.empty()) return;
  const std::vector<std::string> known(names.begin(), names.end());
  throw Error(ErrorCode::invalid_argument,
              message("These events have no field \"", field, "\". ",
                      known.empty() ? "They have none: add a table of events."
                                    : "They have " + list_names(known, 30) + "."),
              "events");
}

EventTest field_test(std::string_view test, std::span<const Event* const> events) {
  const std::size_t at = test.find_first_of("=!<>");
  const std::size_t end = test.find_first_not_of("=!<>", at);
  if (end == std::string_view::npos) refuse_test(test);
  const std::string field = lower_case(trim(test.substr(0, at)));
  const std::string_view sign = test.substr(at, end - at), wanted = trim(test.substr(end));
  const bool is_equality = sign == "=" || sign == "==" || sign == "!=";
  const bool is_order = sign == "<" || sign == "<=" || sign == ">" || sign == ">=";
  if (!is_equality && !(is_order && parse_number(wanted))) refuse_test(test);
  require_field(events, field);
  const auto holds = [=](std::string_view value) {
    const std::optional<double> number = parse_number(value);
    if (is_order) {
      const double limit = *parse_number(wanted);
      return number &&
             (*number == limit ? sign.size() == 2 : (*number < limit) == (sign[0] == '<'));
    }
    const std::vector<std::string_view> choices = split(wanted, '|');
    return (sign != "!=") ==
           std::any_of(choices.begin(), choices.end(), [&](std::string_view choice) {
             return trim(choice) == value || (number && number == parse_number(choice));
           });
  };
  return [=](const Event* event) {
    return std::any_of(event->fields.begin(), event->fields.end(), [&](const auto& entry) {
      return lower_case(entry.first) == field && holds(entry.second);
    });
  };
}

}  // namespace

std::vector<const Event*> passing(std::vector<const Event*> events, std::string_view tests,
                                  const EventFinder& find) {
  const std::vector<const Event*> all = events;
  for (std::string_view test : split(tests, '&')) {
    test = trim(test);
    const bool is_denied = test.starts_with("not ");
    if (is_denied) test = trim(test.substr(4));
    const bool is_of_others = test.starts_with("then ") || test.starts_with("after ");
    const EventTest passes = is_of_others ? neighbour_test(test, find) : field_test(test, all);
    std::erase_if(events, [&](const Event* event) { return passes(event) == is_denied; });
  }
  return events;
}

}  // namespace scalpfield::measures
