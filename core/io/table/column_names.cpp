#include "io/table/column_names.hpp"

#include <algorithm>
#include <vector>

#include "geometry/labels.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

/// Lower-case runs of letters, also parted where the case rises: "MarkerValueInt" has three.
std::vector<std::string> words_of_name(std::string_view name) {
  std::vector<std::string> words;
  char before = ' ';
  for (const char c : name) {
    const auto in_word = [](char letter) { return is_letter(letter) || (letter & 0x80) != 0; };
    const bool rises = before >= 'a' && before <= 'z' && c >= 'A' && c <= 'Z';
    if (in_word(c) && (!in_word(before) || rises)) words.emplace_back();
    if (in_word(c)) words.back() += lower_case({&c, 1});
    before = c;
  }
  return words;
}

/// `list` has a space on both sides of each of its words.
bool is_among(std::string_view word, std::string_view list) {
  return contains(list, " " + std::string(word) + " ");
}

bool any_among(const std::vector<std::string>& words, std::string_view list) {
  return std::any_of(words.begin(), words.end(), [&](auto& word) { return is_among(word, list); });
}

constexpr std::string_view state_words = " class label labels condition state stage ";

}  // namespace

ColumnName parse_column_name(std::string_view name) {
  const bool bracketed = name.ends_with(')') || name.ends_with(']');
  const std::size_t start = name.find_last_of(bracketed ? "([" : "_ ");
  if (start != std::string_view::npos && start > 0) {
    const std::string_view text = name.substr(start + 1, name.size() - start - 1 - bracketed);
    // A bare "V" may be "vertical", as in "EOG V".
    const std::optional<Unit> unit = bracketed || text.size() > 1 ? parse_unit(text) : std::nullopt;
    if (unit) return {std::string(trim(name.substr(0, start))), unit, std::string(text)};
  }
  return {std::string(name), std::nullopt, {}};
}

ColumnRole role_of_name(std::string_view name) {
  const std::vector<std::string> words = words_of_name(name);
  if (words.empty()) return ColumnRole::channel;
  // Band powers, contact quality and metrics, which devices name after electrodes.
  if (is_among(words[0], " delta theta alpha beta gamma ") ||
      any_among(words, " pow cq eq hsi pm mot impedance imp ")) {
    return ColumnRole::ignored;
  }
  if (names_site(name)) return ColumnRole::channel;
  const bool has_digit = std::any_of(name.begin(), name.end(), is_digit);
  const std::string kind = channel_kind(name);
  if (kind == "trigger" || any_among(words, state_words) ||
      any_among(words, " marker markers event events stim annotation annotations elements ")) {
    const bool describes = words.size() > 1 && any_among(words, " index date time duration adc ");
    return describes || lower_case(name) == "markertype" ? ColumnRole::ignored : ColumnRole::events;
  }
  if (any_among(words,
                " time times timestamp timestamps datetime unixtime zeit temps tiempo tempo ") ||
      (!has_digit &&
       is_among(words[0], " t ts sec secs second seconds ms msec millis milliseconds latency "))) {
    return ColumnRole::time;
  }
  if (kind == "other" || names_trait(name) ||
      any_among(words,
                " index idx counter sample samples frame row unnamed id subject participant"
                " session trial epoch run block date onset duration used other battery band"
                " comment comments note notes sequence offset package ")) {
    return ColumnRole::ignored;
  }
  return ColumnRole::channel;
}

bool names_states(std::string_view name) { return any_among(words_of_name(name), state_words); }

bool names_trait(std::string_view name) {
  return any_among(words_of_name(name), " age sex gender score scores handedness diagnosis ");
}

bool names_site(std::string_view name) {
  const std::string site = split_label(parse_column_name(name).label).site;
  const std::size_t digits =
      site.ends_with('Z') ? site.size() - 1 : site.find_first_of("0123456789");
  if (digits == 0 || digits == std::string::npos) return false;
  std::string_view number = std::string_view(site).substr(digits);
  if (number.ends_with('H')) number.remove_suffix(1);
  const std::int64_t column = parse_integer(number).value_or(0);
  return (number == "Z" || (column >= 1 && column <= 10)) &&
         is_among(site.substr(0, digits),
                  " N FP AFP AF AFF F FFC FFT FC FT FCC FTT C T CCP TTP CP TP"
                  " CPP TPP P PPO PO POO O OI I A M FAF CFC PCP OPO CB ");
}

bool names_electrode(std::string_view name) {
  const std::string label = parse_column_name(name).label;
  return names_site(label) ||
         (!label.empty() && is_digit(label.back()) && role_of_name(label) == ColumnRole::channel);
}

std::optional<double> time_unit_in(std::string_view name) {
  const std::vector<std::string> words = words_of_name(name);
  if (any_among(words, " ms msec millis millisecond milliseconds ")) return 1e-3;
  if (any_among(words, " us \u00B5s \u03BCs usec micros microsecond microseconds ")) return 1e-6;
  if (any_among(words, " ns nanos nanosecond nanoseconds ")) return 1e-9;
  if (any_among(words, " s sec secs second seconds ")) return 1;
  if (any_among(words, " min minutes ")) return 60;
  return std::nullopt;
}

}  // namespace scalpfield
