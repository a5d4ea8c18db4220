#include "geometry/labels.hpp"

#include <algorithm>
#include <vector>

namespace scalpfield {
namespace {

bool is_label_digit(char c) { return c >= '0' && c <= '9'; }
bool is_label_letter(char c) { return c >= 'A' && c <= 'Z'; }

/// Whether `word` is in `list`, which has a space before and after each of its words.
bool is_listed(std::string_view word, std::string_view list) {
  return !word.empty() && word.find(' ') == std::string_view::npos &&
         list.find(" " + std::string(word) + " ") != std::string_view::npos;
}

std::string strip_ends(std::string_view text, std::string_view characters) {
  const std::size_t first = text.find_first_not_of(characters);
  if (first == std::string_view::npos) return {};
  return std::string(text.substr(first, text.find_last_not_of(characters) - first + 1));
}

std::string without_type(const std::string& label) {
  for (const std::string_view type : {"EEG", "RAW", "POL", "EOG", "ECOG"}) {
    if (!label.starts_with(type)) continue;
    std::string rest = strip_ends(label.substr(type.size()), " .:_-");
    const bool separated = rest.size() + type.size() < label.size();
    // "EOG 1" is the name EOG1, while "EOG LO1" is a type and a name.
    if (rest.empty() || (type != "EEG" && (!separated || is_label_digit(rest[0])))) continue;
    return rest;
  }
  return label;
}

std::string without_padding(std::string_view label) {
  std::string result;
  for (std::size_t i = 0; i < label.size(); ++i) {
    const bool leading_zero = label[i] == '0' && i + 1 < label.size() &&
                              is_label_digit(label[i + 1]) &&
                              (result.empty() || !is_label_digit(result.back()));
    if (!leading_zero && label[i] != ' ') result += label[i];
  }
  return result;
}

std::string modern_name(const std::string& site) {
  static constexpr std::string_view renamed[][2] = {{"T3", "T7"}, {"T4", "T8"}, {"T5", "P7"},
                                                    {"T6", "P8"}, {"O9", "I1"}, {"O10", "I2"}};
  for (const auto& [before, now] : renamed) {
    if (site == before) return std::string(now);
  }
  return site;
}

/// Letters of a 10-05 row, then a number or Z.
bool looks_like_site(std::string_view site) {
  const std::size_t row = site.find_first_not_of("AFCTPOINM");
  return row > 0 && row <= 3 && (is_label_digit(site[row]) || site.substr(row) == "Z");
}

/// Where the reference starts, or npos. A space or underscore counts only before REF or a site.
std::size_t find_reference(const std::string& label) {
  const std::size_t dash = label.find_first_of("-:/", 1);
  const std::size_t gap = label.find_last_of(" _");
  if (dash != std::string::npos || gap == std::string::npos) return dash;
  const std::string last = label.substr(gap + 1);
  const bool is_pair = label[gap] == '_' && looks_like_site(label) && looks_like_site(last);
  return is_pair || is_common_reference(last) ? gap : std::string::npos;
}

std::vector<std::string> letter_runs(std::string_view label) {
  std::vector<std::string> words(1);
  for (const char c : label) {
    if (is_label_letter(c)) {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  return words;
}

std::string_view kind_of_word(std::string_view word) {
  const auto holds = [&](std::string_view part) { return word.find(part) != std::string::npos; };
  if (holds("EOG") || is_listed(word, " LOC ROC LO IO SO EYE VEO HEO VEOU VEOL HEOL HEOR ")) {
    return "eog";
  }
  if (holds("ECG") || holds("EKG")) return "ecg";
  if (holds("EMG") || is_listed(word, " CHIN LEG LLEG RLEG LAT RAT ")) return "emg";
  if (word.starts_with("TRIG") || word.starts_with("MARKER") ||
      is_listed(word, " STATUS STI STIM STIMULUS TRG MARK MK MKR EVENT EVENTS DIN TTL SYNC ")) {
    return "trigger";
  }
  for (const std::string_view start : {"ACC", "GYR", "RESP", "TEMP", "ERG", "AUX", "PLET", "THOR",
                                       "ABD", "PHOT", "MISC", "BATT", "COUNT", "TIME", "THERM"}) {
    if (word.starts_with(start)) return "other";
  }
  return is_listed(word,
                   " GSR EDA PPG SPO SAO OSAT HR PR PULSE IBI BURSTS SUPPR FLOW AIRFLOW NASAL SNORE"
                   " CHEST BODY POSITION LIGHT SOUND AUDIO MIC DC BIP MEG MAG ANALOG DIGITAL SAMPLE"
                   " PACKET INTERPOLATED CQ QUALITY VALIDATION ETCO ")
             ? "other"
             : "";
}

}  // namespace

std::string upper_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
  }
  return result;
}

bool is_common_reference(std::string_view reference) {
  return reference.starts_with("REF") ||
         is_listed(reference, " LE LM AR AV AVG AVE AVR AVERAGE CAR COM CMS EEG G2 GND ORG RF ");
}

LabelParts split_label(std::string_view label) {
  std::string text = upper_case(label);
  // C3' is a site of its own, while 'C3' is C3 in quotes.
  if (text.starts_with('\'')) text = strip_ends(text, "'");
  const std::size_t remark = text.find_first_of("([", 1);
  text = without_type(strip_ends(std::string_view(text).substr(0, remark), " \t.\""));
  const std::size_t at = find_reference(text);
  LabelParts parts;
  parts.whole = without_padding(text);
  parts.site = modern_name(without_padding(strip_ends(text.substr(0, at), " .")));
  if (at == std::string::npos) return parts;
  const std::string reference = without_type(strip_ends(text.substr(at + 1), " ."));
  // A bare number tells two channels of one name apart; it is no reference.
  if (!std::all_of(reference.begin(), reference.end(), is_label_digit)) {
    parts.reference = modern_name(without_padding(reference));
  }
  return parts;
}

std::string channel_kind(std::string_view label) {
  const std::string text = upper_case(label);
  const std::vector<std::string> words = letter_runs(text);
  for (const std::string& word : words) {
    const std::string_view kind = kind_of_word(word);
    if (!kind.empty()) return std::string(kind);
  }
  const LabelParts parts = split_label(label);
  // Sleep laboratories call the eye electrodes E1 and E2, and refer them to an ear.
  if (is_listed(parts.site, " E1 E2 ") && is_listed(parts.reference, " M1 M2 A1 A2 FPZ ")) {
    return "eog";
  }
  // BioSemi's EXG1 is an external electrode, while OpenBCI's "EXG Channel 1" is on the scalp.
  if (is_listed(words[0], " EXG EXT EX ") && text.find("CH") == std::string::npos) return "other";
  // Nihon Kohden marks as polygraphic whatever is not in its own list of electrodes.
  if (words[0] == "POL" && !looks_like_site(parts.site)) return "other";
  return "eeg";
}

std::string fiducial_name(std::string_view label) {
  std::string name = upper_case(label);
  std::erase_if(name, [](char c) { return c == ' ' || c == '_' || c == '.' || c == '-'; });
  if (name == "FIDT9") return "LPA";
  if (name == "FIDT10") return "RPA";
  if (name.starts_with("SPM") || name.starts_with("FID")) name.erase(0, 3);
  // "Left periauricular point", in any spelling.
  if (name.find("AURIC") != std::string::npos) name = name.substr(0, 1) + "PA";
  if (is_listed(name, " NZ NAS NASION ")) return "Nz";
  if (is_listed(name, " LPA LEFT LEFTEAR LHJ ")) return "LPA";
  if (is_listed(name, " RPA RIGHT RIGHTEAR RHJ ")) return "RPA";
  return {};
}

}  // namespace scalpfield
