#include "output/csv_cells.hpp"

#include <array>
#include <cstdio>

#include "base/random.hpp"
#include "support/catch.hpp"

namespace scalpfield::test {

TEST_CASE("numbers are written as printf rounds them") {
  Random random(12);
  for (int trial = 0; trial < 3000; ++trial) {
    const double value = random.normal() * std::pow(10.0, random.uniform(-9, 12));
    std::string text;
    append_number(text, value, 9);
    std::array<char, 40> expected{};
    std::snprintf(expected.data(), expected.size(), "%.9g", value);
    REQUIRE(std::stod(text) == std::stod(expected.data()));
  }
}

TEST_CASE("round numbers are short, and missing ones are empty") {
  std::string text;
  for (const double value : {0.0, -0.0, 100.0, -0.025, 0.99999999996, 999999999.7, double{NAN}}) {
    append_number(text, value, 9);
    text += ',';
  }
  CHECK(text == "0,0,100,-0.025,1,1000000000,,");
}

TEST_CASE("text cannot become a formula or leave its cell") {
  const auto cell = [](std::string_view text) {
    std::string out;
    append_text_cell(out, text);
    return out;
  };
  CHECK(cell("Fp1-F7") == "Fp1-F7");
  CHECK(cell("=1+1") == "'=1+1");
  CHECK(cell(" @x") == "' @x");
  CHECK(cell("-a,\"b\"") == "\"'-a,\"\"b\"\"\"");
  CHECK(cell("a;=b\n") == "\"a;=b\n\"");
}

}  // namespace scalpfield::test
