#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace scalpfield {

inline constexpr std::string_view microvolts = "µV";

struct Unit {
  std::string name{microvolts};  ///< for Channel::unit
  double scale = 1;              ///< from a file's numbers to `name`

  bool is_voltage() const { return name == microvolts; }
  bool operator==(const Unit&) const = default;
};

/// A voltage ("uV", "mV", "Volts", any mu) converts to µV. A voltage over a length or an area
/// ("uV/cm2", "V/m^2") is only respelt ("µV/cm²"), and marks data that is already transformed.
/// Takes bytes in any code page. Anything else, blank included, gives nothing.
std::optional<Unit> parse_unit(std::string_view bytes);

/// The unit that a file had, as the `unit` setting spells it where it can: "mV", "uV/cm2".
std::string spell_unit(const Unit& unit);

}  // namespace scalpfield
