#include "geometry/matching.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/message.hpp"
#include "geometry/aliases.hpp"
#include "geometry/caps.hpp"
#include "geometry/labels.hpp"
#include "geometry/renamed_net.hpp"
#include "geometry/ten_twenty.hpp"

namespace scalpfield {
namespace {

using SiteIndex = std::map<std::string, int>;

int look_up(const SiteIndex& index, const std::string& key) {
  const auto found = key.empty() ? index.end() : index.find(key);
  return found == index.end() ? -1 : found->second;
}

void count_sites(Match& match, const Montage& montage) {
  std::set<int> named(match.site_of.begin(), match.site_of.end());
  named.erase(-1);
  const auto size = static_cast<int>(montage.electrodes.size());
  match.count = static_cast<int>(named.size());
  match.coverage = static_cast<double>(std::distance(named.begin(), named.lower_bound(size))) /
                   std::max(size, 1);
}

bool is_of_family(const Montage& montage, CapFamily family) {
  const Cap* cap = find_cap(montage.name);
  return cap != nullptr && cap->family == family;
}

/// EGI's reference at the vertex goes by its name, its number or its role.
void add_vertex_names(SiteIndex& index, const Montage& montage) {
  const std::size_t size = montage.electrodes.size();
  if (size < 2 || look_up(index, message("E", size - 1)) < 0) return;
  const int vertex = std::max(look_up(index, "CZ"), look_up(index, message("E", size)));
  if (vertex < 0 || size % 32 != 1) return;
  index.emplace(message("E", size), vertex);
  for (const char* name : {"CZ", "VREF", "VERTEX", "REF", "E1001"}) index.emplace(name, vertex);
}

/// C3, F4 and A1 also occur in numbered caps and on implanted strips. Cz, Fp1 and FC5 do not.
bool names_the_system(const Match& match) {
  return std::any_of(match.site_of.begin(), match.site_of.end(),
                     [&](int site) { return site >= 0 && match.sites[site].label[1] > '9'; });
}

/// Tells of the labels whose site is not the one that they had in `by_name`.
void note_stand_ins(Match& match, const std::vector<int>& by_name,
                    std::span<const std::string> labels) {
  std::vector<std::string> pairs;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (match.site_of[i] == by_name[i]) continue;
    pairs.push_back(labels[i] + " at " + match.sites[match.site_of[i]].label);
  }
  if (pairs.empty()) return;
  match.warning = message("Some channels are placed under another name: ", list_names(pairs, 6),
                          ". If that is not where they were, assign them to sites.");
}

/// `names` are the labels' sites. An alias never takes a site from a label that names it.
void match_aliases(Match& match, const std::vector<std::string>& names, const SiteIndex& index) {
  std::vector<int>& found = match.site_of;
  bool is_berlin_cap = false;
  for (std::size_t i = 0; i < names.size(); ++i) {
    is_berlin_cap |= found[i] < 0 && is_berlin_name(names[i]);
  }
  const bool is_on_scalp = names_the_system(match);
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i].size() == 2 && !is_on_scalp) continue;
    if (found[i] >= 0 && (!is_berlin_cap || names[i].size() == 2 || names[i].starts_with("CB"))) {
      continue;
    }
    for (const std::string& alias : aliases_of(names[i], is_berlin_cap)) {
      const int site = look_up(index, alias);
      if (site < 0 || std::count(found.begin(), found.end(), site) > 0) continue;
      found[i] = site;
      break;
    }
  }
}

Match match_by_name(std::span<const std::string> labels, const Montage& montage) {
  Match match;
  match.sites = montage.electrodes;
  match.sites.insert(match.sites.end(), montage.fiducials.begin(), montage.fiducials.end());
  const bool small_biosemi =
      is_of_family(montage, CapFamily::biosemi) && montage.electrodes.size() <= 64;
  if (small_biosemi || is_of_family(montage, CapFamily::ten_twenty)) {
    for (Electrode& ear : ear_sites()) match.sites.push_back(std::move(ear));
  }
  SiteIndex exact;
  SiteIndex whole;
  SiteIndex site;
  for (int i = 0; i < static_cast<int>(match.sites.size()); ++i) {
    const LabelParts parts = split_label(match.sites[i].label);
    exact.emplace(match.sites[i].label, i);
    whole.emplace(parts.whole, i);
    // "G-1" and "G-2" are two electrodes, not one with two references.
    if (!parts.reference.empty() || parts.whole.find_first_of("-:/") == std::string::npos) {
      site.emplace(parts.site, i);
    }
  }
  add_vertex_names(site, montage);
  std::vector<std::string> names;
  for (const std::string& label : labels) {
    const LabelParts parts = split_label(label);
    int found = look_up(exact, label);
    if (found < 0) found = look_up(whole, parts.whole);
    if (found < 0) found = look_up(site, parts.site);
    match.site_of.push_back(found);
    names.push_back(parts.site);
  }
  const std::vector<int> by_name = match.site_of;
  match_aliases(match, names, site);
  note_stand_ins(match, by_name, labels);
  count_sites(match, montage);
  return match;
}

/// A label as a stem and the number that ends it, which is -1 if there is none.
std::pair<std::string, int> split_number(const std::string& label) {
  const LabelParts parts = split_label(label);
  std::string text = parts.reference.empty() ? parts.whole : parts.site;
  const std::size_t digits = text.find_last_not_of("0123456789") + 1;
  if (digits == text.size() || text.size() - digits > 4) return {text, -1};
  const int number = std::stoi(text.substr(digits));
  text.resize(digits);
  while (!text.empty() && std::string_view("-_#.").find(text.back()) != std::string_view::npos) {
    text.pop_back();
  }
  return {text, number};
}

/// The channel numbers, from 0, of labels that count in lettered banks: A1 to A32, B1 and so on.
std::vector<int> bank_numbers(std::span<const std::string> labels, int bank) {
  std::vector<int> numbers;
  for (const std::string& label : labels) {
    const auto [stem, number] = split_number(label);
    const bool lettered = stem.size() == 1 && stem[0] >= 'A' && stem[0] <= 'H' && number >= 1;
    if (lettered && number > bank) return {};
    numbers.push_back(lettered ? (stem[0] - 'A') * bank + number - 1 : -1);
  }
  return numbers;
}

/// The same for "1", "EEG 001" or "Ch1". Nothing if there are more of them than electrodes.
std::vector<int> plain_numbers(std::span<const std::string> labels, std::size_t electrodes) {
  static const std::set<std::string> stems{"",    "CH",  "CHAN", "CHANNEL",   "COLUMN",
                                           "COL", "ROW", "E",    "ELECTRODE", "EXGCHANNEL"};
  std::vector<int> numbers;
  for (const std::string& label : labels) {
    const auto [stem, number] = split_number(label);
    numbers.push_back(stems.count(stem) > 0 ? number : -1);
  }
  const int first = std::count(numbers.begin(), numbers.end(), 0) > 0 ? 0 : 1;
  for (int& number : numbers) {
    if (number >= 0) number -= first;
    if (number >= static_cast<int>(electrodes)) return {};
  }
  return numbers;
}

/// Replaces `match` if taking `numbers` in the montage's order names more sites and nearly all.
void try_order(Match& match, std::vector<int> numbers, std::span<const std::string> labels,
               const Montage& montage) {
  if (numbers.empty()) return;
  const auto size = static_cast<int>(montage.electrodes.size());
  std::string example;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (numbers[i] >= size) numbers[i] = -1;
    if (numbers[i] >= 0) example = labels[i] + " is " + montage.electrodes[numbers[i]].label;
  }
  Match ordered{std::move(numbers), match.sites, 0, 0, {}};
  count_sites(ordered, montage);
  if (ordered.count <= match.count || ordered.coverage < 0.9) return;
  ordered.warning = message("The labels number the channels, so they were matched to ",
                            montage.name, " in its order (", example, "). Check this on the head.");
  match = std::move(ordered);
}

/// Replaces `match` if the montage is a numbered net, and 10-20 names fill most of what is left.
void try_renamed_net(Match& match, std::span<const std::string> labels, const Montage& montage) {
  const auto size = static_cast<int>(montage.electrodes.size());
  const auto given = std::count_if(labels.begin(), labels.end(),
                                   [](const std::string& label) { return !label.empty(); });
  if (size < 32 || montage.electrodes[0].label != "E1" || match.count < 2 || match.count == given ||
      given < 0.6 * size) {
    return;
  }
  Match renamed = match;
  match_renamed_electrodes(renamed, labels, size, match_by_name(labels, builtin_montage("10-05")));
  count_sites(renamed, montage);
  if (renamed.coverage < 0.6) return;
  note_stand_ins(renamed, match.site_of, labels);
  match = std::move(renamed);
}

Match match_names_or_banks(std::span<const std::string> labels, const Montage& montage) {
  Match match = match_by_name(labels, montage);
  try_renamed_net(match, labels, montage);
  if (!is_of_family(montage, CapFamily::ten_twenty) &&
      !is_of_family(montage, CapFamily::hydrocel)) {
    try_order(match, bank_numbers(labels, 32), labels, montage);
  }
  return match;
}

}  // namespace

Match match_labels(std::span<const std::string> labels, const Montage& montage) {
  Match match = match_names_or_banks(labels, montage);
  if (!is_of_family(montage, CapFamily::ten_twenty)) {
    // Banks of 16 (A1 to H16) are wired to caps in more than one way, so they never choose one.
    try_order(match, bank_numbers(labels, 16), labels, montage);
    try_order(match, plain_numbers(labels, montage.electrodes.size()), labels, montage);
  }
  return match;
}

std::optional<Montage> choose_cap(std::span<const std::string> labels) {
  Montage system = builtin_montage("10-05");
  const Match standard = match_by_name(labels, system);
  const auto given = std::count_if(labels.begin(), labels.end(),
                                   [](const std::string& label) { return !label.empty(); });
  const bool is_mostly_standard = standard.count > 0 && standard.count >= (given + 1) / 2;
  if (is_mostly_standard && standard.count + 1 >= given) return system;

  std::optional<Montage> best;
  std::pair<int, double> best_score{standard.count, 1};
  for (const Cap& cap : builtin_caps()) {
    if (cap.family == CapFamily::ten_twenty) continue;
    // Only a net can have 10-20 names for most of its electrodes.
    if (is_mostly_standard && cap.family != CapFamily::hydrocel) continue;
    Montage montage = cap_montage(cap);
    const Match match = match_names_or_banks(labels, montage);
    if (std::pair(match.count, match.coverage) <= best_score) continue;
    best_score = {match.count, match.coverage};
    best = std::move(montage);
  }
  if (best && best_score.second >= 0.6) return best;
  if (is_mostly_standard) return system;
  if (names_the_system(standard) && 2 * standard.count >= best_score.first) return system;
  return std::nullopt;
}

int count_standard_sites(std::span<const std::string> labels) {
  return match_by_name(labels, builtin_montage("10-05")).count;
}

}  // namespace scalpfield
