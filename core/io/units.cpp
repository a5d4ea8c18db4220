#include "io/units.hpp"

#include <initializer_list>

#include "base/message.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

/// Removes the first of `spellings` that `text` begins with.
bool take_spelling(std::string_view& text, std::initializer_list<std::string_view> spellings) {
  for (const std::string_view spelling : spellings) {
    if (!text.starts_with(spelling)) continue;
    text.remove_prefix(spelling.size());
    return true;
  }
  return false;
}

/// The prefix's symbol, and the size in µV of a volt that has it.
Unit take_prefix(std::string_view& text) {
  // Mu as UTF-8 encoded twice, the micro sign, Greek, Latin-1, Shift-JIS, GBK, Big5, EUC-KR, the
  // DOS code pages, Windows-1253, and what is left after a lossy conversion.
  if (take_spelling(text, {"micro", "u", "Âµ", "Î¼", "\u00B5", "\u03BC", "\xB5", "\x83\xCA",
                           "\xA6\xCC", "\xA3\x67", "\xA5\xEC", "\xE6", "\xEC", "\uFFFD", "?"})) {
    return {"µ", 1};
  }
  if (take_spelling(text, {"milli", "m"})) return {"m", 1e3};
  if (take_spelling(text, {"nano", "n"})) return {"n", 1e-3};
  return {"", 1e6};
}

std::string_view take_power(std::string_view& text) {
  if (take_spelling(text, {"2", "²", "Â²", "\xB2"})) return "²";
  // Our earlier EDF files have an underscore for the cube.
  if (take_spelling(text, {"3", "³", "Â³", "\xB3", "_"})) return "³";
  return take_spelling(text, {"4", "⁴"}) ? "⁴" : "";
}

}  // namespace

std::optional<Unit> parse_unit(std::string_view bytes) {
  std::string compact = lower_case(trim(bytes));
  std::erase_if(compact, [](char c) { return c == ' ' || c == '^' || c == '*'; });
  std::string_view text = compact;
  const Unit prefix = take_prefix(text);
  const bool is_voltage = take_spelling(text, {"volts", "volt", "v"});
  if (is_voltage && text.empty()) return Unit{std::string(microvolts), prefix.scale};
  if (!is_voltage && !take_spelling(text, {"a"})) return std::nullopt;

  std::string_view divisor = text;
  if (!take_spelling(text, {"/cm", "/mm", "/m", "/rad"})) return std::nullopt;
  divisor.remove_suffix(text.size());
  const std::string_view power = take_power(text);
  if (!text.empty() || is_voltage == (power == "³")) return std::nullopt;
  return Unit{message(prefix.name, is_voltage ? "V" : "A", divisor, power), 1};
}

bool is_transformed(std::string_view unit) {
  const std::optional<Unit> known = parse_unit(unit);
  return known && known->is_transformed();
}

std::string spell_unit(const Unit& unit) {
  for (const char* spelling : {"uV", "mV", "V", "nV", "uV/cm2", "V/m2", "uV/rad2", "uA/m3"}) {
    if (parse_unit(spelling) == unit) return spelling;
  }
  return unit.name;
}

}  // namespace scalpfield
