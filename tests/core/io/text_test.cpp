#include "io/text.hpp"

#include "io/encoding.hpp"
#include "io/units.hpp"
#include "support/catch.hpp"

namespace scalpfield::test {

using namespace std::string_view_literals;

TEST_CASE("numbers are whole, finite and in the stated locale") {
  CHECK(parse_number(" +1.5e3\t") == 1500);
  CHECK(parse_number("\u22122,5", ',') == -2.5);
  CHECK(parse_number("1.5D+02") == 150);
  for (const char* text : {"", "1,5", "1.5x", "1 2", "+-1", "nan", "inf", "1e999", "0x10", "1d2"}) {
    CHECK_FALSE(parse_number(text));
  }
  CHECK(parse_integer("12.0") == 12);
  CHECK_FALSE(parse_integer("12.5"));
  CHECK_FALSE(parse_integer("1e300"));
}

TEST_CASE("lines end in any of three ways") {
  CHECK(split_lines("a\r\nb\rc\n\nd") == std::vector{"a"sv, "b"sv, "c"sv, ""sv, "d"sv});
  CHECK(split("a,,", ',') == std::vector{"a"sv, ""sv, ""sv});
}

TEST_CASE("every encoding decodes to the same UTF-8") {
  for (const std::string_view bytes :
       {"Cz,µV €"sv, "\xEF\xBB\xBF\x43z,µV €"sv, "Cz,\xB5V \x80"sv,
        "\xFF\xFE\x43\0z\0,\0\xB5\0V\0 \0\xAC\x20"sv, "\xFE\xFF\0C\0z\0,\0\xB5\0V\0 \x20\xAC"sv}) {
    CHECK(decode_text(bytes) == "Cz,µV €");
  }
  CHECK(decode_text("C\0z\0,\0O\0z\0"sv) == "Cz,Oz");
  CHECK(decode_text("\xFF\xFE\x3E\xD8\xE0\xDD\x3E\xD8"sv) == "\U0001F9E0\uFFFD");
  for (const char* bytes : {"\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82"}) {
    CHECK_FALSE(is_utf8(bytes));
    CHECK(is_utf8(to_utf8(bytes)));
  }
}

TEST_CASE("units of transformed data are respelt and never scaled") {
  CHECK(parse_unit("uV / cm^2") == Unit{"µV/cm²", 1});
  CHECK(parse_unit("mV/m\xB2") == Unit{"mV/m²", 1});
  CHECK(parse_unit("\u03BCV/cm") == Unit{"µV/cm", 1});
  CHECK(parse_unit("Millivolts") == Unit{"µV", 1e3});
  for (const char* text : {"", "mmHg", "uV2/Hz", "V/ms", "vpp"}) CHECK_FALSE(parse_unit(text));
}

}  // namespace scalpfield::test
