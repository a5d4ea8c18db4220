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
  /// A spatial derivative, or a current density: what no spatial method may take as its input.
  bool is_transformed() const { return !is_voltage(); }
  bool operator==(const Unit&) const = default;
};

/// A voltage ("uV", "mV", "Volts", any mu) converts to µV. A voltage over a power of a length or
/// an angle ("uV/cm2", "V/m^2", "uV/rad2"), or a current over a volume, is only respelt ("µV/cm²").
/// Takes bytes in any code page. Anything else, blank included, gives nothing.
std::optional<Unit> parse_unit(std::string_view bytes);

/// Of a channel's or an operator's unit.
bool is_transformed(std::string_view unit);

/// The unit that a file had, as the `unit` setting spells it where it can: "mV", "uV/cm2".
std::string spell_unit(const Unit& unit);

}  // namespace scalpfield
