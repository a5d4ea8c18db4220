#include "io/units.hpp"

#include <initializer_list>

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

/// The voltage's own symbol, and its size in µV.
std::optional<Unit> take_voltage(std::string_view& text) {
  Unit unit{"V", 1e6};
  // Mu as UTF-8 encoded twice, the micro sign, Greek, Latin-1, Shift-JIS, GBK, Big5, EUC-KR, the
  // DOS code pages, Windows-1253, and what is left after a lossy conversion.
  if (take_spelling(text, {"micro", "u", "Âµ", "Î¼", "\u00B5", "\u03BC", "\xB5", "\x83\xCA",
                           "\xA6\xCC", "\xA3\x67", "\xA5\xEC", "\xE6", "\xEC", "\uFFFD", "?"})) {
    unit = {"µV", 1};
  } else if (take_spelling(text, {"milli", "m"})) {
    unit = {"mV", 1e3};
  } else if (take_spelling(text, {"nano", "n"})) {
    unit = {"nV", 1e-3};
  }
  if (!take_spelling(text, {"volts", "volt", "v"})) return std::nullopt;
  return unit;
}

}  // namespace

std::optional<Unit> parse_unit(std::string_view bytes) {
  std::string compact = lower_case(trim(bytes));
  std::erase_if(compact, [](char c) { return c == ' ' || c == '^' || c == '*'; });
  std::string_view text = compact;
  const std::optional<Unit> voltage = take_voltage(text);
  if (!voltage) return std::nullopt;
  if (text.empty()) return Unit{std::string(microvolts), voltage->scale};

  const std::string_view divisor = text;
  if (!take_spelling(text, {"/cm", "/mm", "/m"})) return std::nullopt;
  std::string name = voltage->name + std::string(divisor.substr(0, divisor.size() - text.size()));
  if (take_spelling(text, {"2", "²", "\xB2"})) {
    name += "²";
  } else if (take_spelling(text, {"4", "⁴"})) {
    name += "⁴";
  }
  if (!text.empty()) return std::nullopt;
  return Unit{name, 1};
}

std::string spell_unit(const Unit& unit) {
  for (const char* spelling : {"uV", "mV", "V", "nV", "uV/cm2", "V/m2"}) {
    if (parse_unit(spelling) == unit) return spelling;
  }
  return unit.name;
}

}  // namespace scalpfield
