#include "geometry/aliases.hpp"

#include <string_view>

namespace scalpfield {
namespace {

struct BerlinRow {
  std::string_view name;
  const char* inner;  ///< the 10-05 row near the midline
  const char* outer;  ///< and from number 7 on
};

// After the positions in the BBCI toolbox. The first four names are Berlin's alone.
constexpr BerlinRow berlin_rows[] = {
    {"FAF", "AFF", "AFF"}, {"CFC", "FCC", "FTT"}, {"PCP", "CPP", "TPP"}, {"OPO", "POO", "POO"},
    {"FFC", "FFC", "FFT"}, {"CCP", "CCP", "TTP"}, {"PPO", "PPO", "PPO"}, {"OI", "OI", "OI"}};

const BerlinRow* berlin_row_of(const std::string& site) {
  const std::size_t letters = site.find_last_not_of("0123456789") + 1;
  if (letters == site.size() || site.size() > letters + 2) return nullptr;
  for (const BerlinRow& row : berlin_rows) {
    if (site.substr(0, letters) == row.name) return &row;
  }
  return nullptr;
}

}  // namespace

bool is_berlin_name(const std::string& site) {
  const BerlinRow* row = berlin_row_of(site);
  return row != nullptr && row->name != row->inner;
}

std::vector<std::string> aliases_of(const std::string& site, bool is_berlin_cap) {
  // Neuroscan's cerebellar pair, at the sites that MNE-Python gives it.
  if (site == "CB1") return {"POO7", "I1"};
  if (site == "CB2") return {"POO8", "I2"};
  // The anterior temporal pair lies between the ear and the eye.
  if (site == "T1") return {"FT9", "T9"};
  if (site == "T2") return {"FT10", "T10"};
  const BerlinRow* row = berlin_row_of(site);
  if (row == nullptr) return {};
  int number = std::stoi(site.substr(row->name.size()));
  const std::string modern = number < 7 ? row->inner : row->outer;
  if (!is_berlin_cap && modern == row->name) return {};
  if (row->name == "OPO") return {modern + std::to_string(number)};
  if (row->name == "PPO" && number > 2) {
    if (number < 7) return {};
    number += 2;
  }
  return {modern + std::to_string(number) + "H", modern + std::to_string(number)};
}

}  // namespace scalpfield
