#include "output/edf_header_writer.hpp"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <set>

#include "base/message.hpp"
#include "geometry/labels.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

constexpr std::size_t label_width = 16;

void append_field(std::string& out, std::string_view text, std::size_t width) {
  const std::string ascii = header_text(text, width);
  out.append(ascii).append(width - ascii.size(), ' ');
}

constexpr std::string_view month_names = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";

/// As "02-AUG-1951", which strict readers insist on.
bool is_edf_date(std::string_view text) {
  if (text.size() != 11 || text[2] != '-' || text[6] != '-') return false;
  const std::string digits = message(text.substr(0, 2), text.substr(7));
  const std::size_t month = month_names.find(text.substr(3, 3));
  const std::int64_t day = parse_integer(text.substr(0, 2)).value_or(0);
  if (!std::all_of(digits.begin(), digits.end(), is_digit) || month == std::string_view::npos) {
    return false;
  }
  const auto year = static_cast<int>(parse_integer(text.substr(7)).value_or(0));
  return month % 3 == 0 && year > 0 &&
         (std::chrono::year(year) / static_cast<int>(month / 3 + 1) / static_cast<int>(day)).ok();
}

/// EDF+ wants code, sex, birth date and name. Free text becomes the name, and a date that is not
/// one moves behind it.
std::string patient_field(const std::string& patient) {
  const std::string ascii = header_text(patient, 80);
  const std::vector<std::string_view> words = split_words(ascii);
  std::string text;
  if (words.size() < 4 || words[1].size() != 1 || !contains("FMX", words[1])) {
    for (const std::string_view word : words) text += message(text.empty() ? "" : "_", word);
    return "X X X " + (text.empty() ? "X" : text);
  }
  const std::string date = upper_case(words[2]);
  const bool is_valid = date == "X" || is_edf_date(date);
  // The first four must be whole, however long the code is.
  text = message(words[0].substr(0, 60), " ", words[1], " ", is_valid ? date : "X");
  for (std::size_t i = 3; i < words.size(); ++i) text += message(" ", words[i]);
  return is_valid ? text : message(text, " ", words[2]);
}

/// The recording field, the start date and the start time.
void append_start(std::string& out, const std::string& start) {
  const int month = start.size() >= 19 ? std::atoi(start.substr(5, 2).c_str()) : 0;
  if (month < 1 || month > 12) {
    append_field(out, "Startdate X X X X", 80);
    out += "01.01.8500.00.00";
    return;
  }
  const auto two = [&](std::size_t at) { return start.substr(at, 2); };
  const std::string_view name = month_names.substr((month - 1) * std::size_t{3}, 3);
  append_field(out, message("Startdate ", two(8), "-", name, "-", two(0), two(2), " X X X"), 80);
  // A BrainVision clock can show a leap second.
  const std::string second = std::min<std::string>(two(17), "59");
  append_field(out, message(two(8), ".", two(5), ".", two(2), two(11), ".", two(14), ".", second),
               16);
}

}  // namespace

std::string edf_header_bytes(const WrittenHeader& header) {
  std::string out = header.bdf ? std::string("\xFF") + "BIOSEMI" : "0       ";
  append_field(out, patient_field(header.patient), 80);
  append_start(out, header.start);
  append_field(out, to_text(256 * (header.signals.size() + 1)), 8);
  append_field(out, message(header.bdf ? "BDF+" : "EDF+", header.continuous ? "C" : "D"), 44);
  append_field(out, to_text(header.records), 8);
  append_field(out, header.duration, 8);
  append_field(out, to_text(header.signals.size()), 4);

  const auto column = [&](std::string WrittenSignal::*member, std::size_t width) {
    for (const WrittenSignal& signal : header.signals) append_field(out, signal.*member, width);
  };
  const auto repeat = [&](std::string_view text, std::size_t width) {
    for (std::size_t i = 0; i < header.signals.size(); ++i) append_field(out, text, width);
  };
  column(&WrittenSignal::label, label_width);
  column(&WrittenSignal::transducer, 80);
  column(&WrittenSignal::unit, 8);
  column(&WrittenSignal::low, 8);
  column(&WrittenSignal::high, 8);
  repeat(header.bdf ? "-8388608" : "-32768", 8);
  repeat(header.bdf ? "8388607" : "32767", 8);
  column(&WrittenSignal::prefiltering, 80);
  for (const WrittenSignal& signal : header.signals) append_field(out, to_text(signal.samples), 8);
  column(&WrittenSignal::reserved, 32);
  return out;
}

std::vector<std::string> edf_labels(const std::vector<std::string>& labels) {
  std::set<std::string> taken{"", "EDF Annotations", "BDF Annotations"};
  std::vector<std::string> written;
  for (const std::string& label : labels) {
    std::string name = header_text(label, label_width);
    name.erase(name.find_last_not_of(' ') + 1);
    name.erase(0, name.find_first_not_of(' '));
    // Readers take this for a dummy.
    if (name == "-") name = "-~";
    for (int copy = 2; !taken.insert(name).second; ++copy) {
      const std::string suffix = message("~", copy);
      name = header_text(label, label_width - suffix.size()) + suffix;
    }
    written.push_back(name);
  }
  return written;
}

}  // namespace scalpfield
