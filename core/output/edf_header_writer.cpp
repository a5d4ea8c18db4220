#include "output/edf_header_writer.hpp"

#include <algorithm>
#include <cstdlib>
#include <set>

#include "base/message.hpp"

namespace scalpfield {
namespace {

constexpr std::size_t label_width = 16;

void append_field(std::string& out, std::string_view text, std::size_t width) {
  const std::string ascii = header_text(text, width);
  out.append(ascii).append(width - ascii.size(), ' ');
}

/// EDF+ wants code, sex, birth date and name; free text becomes the name.
std::string patient_field(std::string patient) {
  const std::size_t space = patient.find(' ');
  const std::string sex = space == std::string::npos ? "" : patient.substr(space, 3);
  if ((sex == " F " || sex == " M " || sex == " X ") &&
      std::count(patient.begin(), patient.end(), ' ') >= 3) {
    return patient;
  }
  std::replace(patient.begin(), patient.end(), ' ', '_');
  return "X X X " + (patient.empty() ? "X" : patient);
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
  const std::string name =
      std::string("JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC").substr((month - 1) * std::size_t{3}, 3);
  append_field(out, message("Startdate ", two(8), "-", name, "-", two(0), two(2), " X X X"), 80);
  append_field(out, message(two(8), ".", two(5), ".", two(2), two(11), ".", two(14), ".", two(17)),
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
  repeat("", 80);  // transducer
  column(&WrittenSignal::unit, 8);
  column(&WrittenSignal::low, 8);
  column(&WrittenSignal::high, 8);
  repeat(header.bdf ? "-8388608" : "-32768", 8);
  repeat(header.bdf ? "8388607" : "32767", 8);
  repeat("", 80);  // prefiltering
  for (const WrittenSignal& signal : header.signals) append_field(out, to_text(signal.samples), 8);
  repeat("", 32);
  return out;
}

std::vector<std::string> edf_labels(const std::vector<std::string>& labels) {
  std::set<std::string> taken{"", "EDF Annotations", "BDF Annotations"};
  std::vector<std::string> written;
  for (const std::string& label : labels) {
    std::string name = header_text(label, label_width);
    name.erase(name.find_last_not_of(' ') + 1);
    for (int copy = 2; !taken.insert(name).second; ++copy) {
      const std::string suffix = message("~", copy);
      name = header_text(label, label_width - suffix.size()) + suffix;
    }
    written.push_back(name);
  }
  return written;
}

}  // namespace scalpfield
