#include "output/edf_layout.hpp"

#include "base/random.hpp"
#include "output/edf_header_writer.hpp"
#include "support/catch.hpp"

namespace scalpfield::test {

TEST_CASE("a header's bounds fit eight characters and enclose the value closely") {
  Random random(13);
  for (int trial = 0; trial < 1000; ++trial) {
    const double value = random.normal() * std::pow(10.0, random.uniform(-12, 12));
    const std::string low = header_bound(value, false);
    const std::string high = header_bound(value, true);
    REQUIRE(std::max(low.size(), high.size()) <= 8);
    REQUIRE(std::stod(low) <= value);
    REQUIRE(std::stod(high) >= value);
    REQUIRE(std::stod(high) - std::stod(low) <= 0.11 * std::abs(value));
  }
}

TEST_CASE("records keep the rate exact, and the length where they can") {
  const auto shape = [](double rate, std::int64_t samples) {
    RecordingInfo info;
    info.rate = rate;
    info.samples = samples;
    info.segments = {{0, samples, 0}};
    return choose_record_shape(info, info.segments, 8);
  };
  CHECK(shape(160, 20000).duration == "1");
  CHECK(2999 % shape(250, 2999).samples == 0);
  CHECK(shape(487.5, 9750).rate == 487.5);
  CHECK(shape(2048, 2049).rate == 2048);
  CHECK(shape(255.91234, 3000).rate == Approx(255.91234).epsilon(1e-6));
}

TEST_CASE("labels become unique ASCII") {
  CHECK(edf_labels(
            {"Cz θ", "Ω\n", "A very long label 1", "A very long label 2", "EDF Annotations"}) ==
        std::vector<std::string>{"Cz theta", "__", "A very long labe", "A very long la~2",
                                 "EDF Annotation~2"});
}

}  // namespace scalpfield::test
