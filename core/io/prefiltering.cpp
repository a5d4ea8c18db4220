#include "io/prefiltering.hpp"

#include <algorithm>

#include "base/message.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

/// The frequency after each `key`.
std::vector<double> frequencies_after(std::string_view text, std::string_view key) {
  std::vector<double> found;
  for (std::size_t at = 0; (at = text.find(key, at)) != std::string_view::npos; ++at) {
    if (at > 0 && is_letter(text[at - 1]) && !text.substr(0, at).ends_with("hz")) continue;
    const std::string_view rest = trim(text.substr(at + key.size()));
    std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789.,e-"));
    if (digits.ends_with(',')) digits.remove_suffix(1);
    const double scale = trim(rest.substr(digits.size())).starts_with("khz") ? 1000 : 1;
    const double frequency = parse_number_with_either_mark(digits).value_or(0);
    if (frequency > 0) found.push_back(frequency * scale);
  }
  return found;
}

}  // namespace

Prefiltering parse_prefiltering(std::string_view text) {
  const std::string lower = lower_case(text);
  Prefiltering filters;
  for (const double edge : frequencies_after(lower, "hp:")) add_filters(filters, {edge, {}, {}});
  for (const double edge : frequencies_after(lower, "lp:")) add_filters(filters, {{}, edge, {}});
  for (const char* key : {"n:", "notch:"}) {
    add_filters(filters, {{}, {}, frequencies_after(lower, key)});
  }
  return filters;
}

std::string spell_prefiltering(const Prefiltering& filters) {
  std::string text;
  if (filters.high_pass) text += message(" HP:", *filters.high_pass, "Hz");
  if (filters.low_pass) text += message(" LP:", *filters.low_pass, "Hz");
  for (const double notch : filters.notches) text += message(" N:", notch, "Hz");
  return std::string(trim(text));
}

void add_filters(Prefiltering& filters, const Prefiltering& later) {
  if (later.high_pass > filters.high_pass) filters.high_pass = later.high_pass;
  if (later.low_pass && (!filters.low_pass || later.low_pass < filters.low_pass)) {
    filters.low_pass = later.low_pass;
  }
  for (const double notch : later.notches) {
    const auto place = std::lower_bound(filters.notches.begin(), filters.notches.end(), notch);
    if (place == filters.notches.end() || *place != notch) filters.notches.insert(place, notch);
  }
}

}  // namespace scalpfield
