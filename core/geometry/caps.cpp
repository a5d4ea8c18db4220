#include "geometry/caps.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/message.hpp"
#include "geometry/biosemi_table.hpp"
#include "geometry/hydrocel_table.hpp"
#include "geometry/labels.hpp"
#include "geometry/ten_twenty.hpp"

namespace scalpfield {
namespace {

constexpr Cap all_caps[] = {
    {"10-20", "The international 10-20 system", CapFamily::ten_twenty, 20},
    {"10-10", "The 10-10 system", CapFamily::ten_twenty, 10},
    {"10-05", "The 10-05 system", CapFamily::ten_twenty, 5},
    {"biosemi16", "BioSemi, 16 channels", CapFamily::biosemi, 16},
    {"biosemi32", "BioSemi, 32 channels", CapFamily::biosemi, 32},
    {"biosemi64", "BioSemi, 64 channels", CapFamily::biosemi, 64},
    {"biosemi128", "BioSemi, 128 channels (A1 to D32)", CapFamily::biosemi, 128},
    {"biosemi160", "BioSemi, 160 channels (A1 to E32)", CapFamily::biosemi, 160},
    {"biosemi256", "BioSemi, 256 channels (A1 to H32)", CapFamily::biosemi, 256},
    {"hydrocel32", "EGI HydroCel, 32 channels", CapFamily::hydrocel, 32},
    {"hydrocel33", "EGI HydroCel, 32 channels and Cz", CapFamily::hydrocel, 33},
    {"hydrocel64", "EGI HydroCel, 64 channels", CapFamily::hydrocel, 64},
    {"hydrocel65", "EGI HydroCel, 64 channels and Cz", CapFamily::hydrocel, 65},
    {"hydrocel128", "EGI HydroCel, 128 channels", CapFamily::hydrocel, 128},
    {"hydrocel129", "EGI HydroCel, 128 channels and Cz", CapFamily::hydrocel, 129},
    {"hydrocel256", "EGI HydroCel, 256 channels", CapFamily::hydrocel, 256},
    {"hydrocel257", "EGI HydroCel, 256 channels and Cz", CapFamily::hydrocel, 257},
};

std::string cap_key(std::string_view name) {
  std::string key = upper_case(name);
  if (key.ends_with("_1.0")) key.resize(key.size() - 4);
  std::erase_if(key, [](char c) { return c == '-' || c == '_' || c == ' '; });
  for (const std::string_view maker : {"STANDARD", "EGI", "GSN"}) {
    if (key.starts_with(maker)) key.erase(0, maker.size());
  }
  return key == "105" ? "1005" : key;
}

std::vector<std::string> labels_in(std::string_view list) {
  std::vector<std::string> labels;
  for (std::size_t end = 0; (end = list.find(' ')) != std::string_view::npos;) {
    labels.emplace_back(list.substr(0, end));
    list.remove_prefix(end + 1);
  }
  return labels;
}

Position biosemi_position(const std::int16_t* table, std::ptrdiff_t channel) {
  return from_angles(table[2 * channel] / 100.0, table[2 * channel + 1] / 100.0, nominal_radius);
}

std::vector<Electrode> biosemi_electrodes(int size) {
  using namespace cap_tables;
  std::vector<Electrode> electrodes;
  if (size <= 64) {
    const std::vector<std::string> all = labels_in(biosemi64_labels);
    const char* list = size == 16 ? biosemi16_labels : biosemi32_labels;
    for (const std::string& label : size == 64 ? all : labels_in(list)) {
      const auto channel = std::find(all.begin(), all.end(), label) - all.begin();
      electrodes.push_back({label, biosemi_position(biosemi64, channel)});
    }
    return electrodes;
  }
  const std::int16_t* table = size == 128 ? biosemi128 : size == 160 ? biosemi160 : biosemi256;
  for (int channel = 0; channel < size; ++channel) {
    electrodes.push_back({static_cast<char>('A' + channel / 32) + std::to_string(channel % 32 + 1),
                          biosemi_position(table, channel)});
  }
  return electrodes;
}

void add_hydrocel(Montage& montage, int size) {
  using namespace cap_tables;
  const int numbered = size - size % 2;
  const std::int16_t* next = numbered == 32    ? hydrocel32
                             : numbered == 64  ? hydrocel64
                             : numbered == 128 ? hydrocel128
                                               : hydrocel256;
  const auto take = [&next]() -> Position {
    next += 3;
    return {next[-3] * 1e-5, next[-2] * 1e-5, next[-1] * 1e-5};
  };
  for (const char* label : {"Nz", "LPA", "RPA"}) montage.fiducials.push_back({label, take()});
  for (int number = 1; number <= size; ++number) {
    montage.electrodes.push_back({number > numbered ? "Cz" : message("E", number), take()});
  }
}

}  // namespace

std::span<const Cap> builtin_caps() { return all_caps; }

const Cap* find_cap(std::string_view name) {
  const std::string key = cap_key(name);
  for (const Cap& cap : all_caps) {
    if (cap_key(cap.name) == key) return &cap;
  }
  return nullptr;
}

Montage cap_montage(const Cap& cap) {
  Montage montage;
  montage.name = cap.name;
  if (cap.family == CapFamily::hydrocel) {
    add_hydrocel(montage, cap.size);
    return montage;
  }
  montage.fiducials = ideal_fiducials();
  montage.electrodes = cap.family == CapFamily::biosemi
                           ? biosemi_electrodes(cap.size)
                           : ten_twenty_sites(cap.size == 20   ? Density::ten_twenty
                                              : cap.size == 10 ? Density::ten_ten
                                                               : Density::ten_five);
  return montage;
}

Montage builtin_montage(std::string_view name) {
  if (const Cap* cap = find_cap(name)) return cap_montage(*cap);
  std::vector<std::string> names;
  for (const Cap& cap : all_caps) names.emplace_back(cap.name);
  throw Error(ErrorCode::invalid_argument,
              message("No built-in montage is called \"", name, "\". Give an electrode file, or ",
                      "one of ", list_names(names, names.size()), "."),
              "montage");
}

}  // namespace scalpfield
