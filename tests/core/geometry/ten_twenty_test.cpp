#include <set>

#include "geometry/caps.hpp"
#include "geometry/sites.hpp"
#include "support/catch.hpp"

using namespace scalpfield;
using test::degrees_between;
using test::site;

TEST_CASE("each system has distinct sites on the sphere, and holds the coarser ones") {
  const Montage finest = builtin_montage("10-05");
  for (const auto& [name, count] : {std::pair{"10-20", 21U}, {"10-10", 89U}, {"10-05", 345U}}) {
    std::set<std::string> labels;
    std::set<Position> positions;
    for (const auto& [label, position] : builtin_montage(name).electrodes) {
      labels.insert(label);
      positions.insert(position);
      REQUIRE(site(finest, label) == Vector3(position.data()));
      REQUIRE(site(finest, label).norm() == Approx(0.092).epsilon(1e-12));
    }
    CHECK(labels.size() == count);
    CHECK(positions.size() == count);
  }
}

TEST_CASE("sites divide each contour equally") {
  const Montage system = builtin_montage("10-05");
  const std::vector<std::vector<const char*>> contours{
      {"Nz", "Fpz", "AFz", "Fz", "FCz", "Cz", "CPz", "Pz", "POz", "Oz", "Iz"},
      {"T9", "T7", "C5", "C3", "C1", "Cz", "C2", "C4", "C6", "T8", "T10"},
      {"Fpz", "Fp1", "AF7", "F7", "FT7", "T7", "TP7", "P7", "PO7", "O1", "Oz"},
      {"F7", "F5", "F3", "F1", "Fz", "F2", "F4", "F6", "F8"},
      {"TPP7", "TPP7h", "CPP5", "CPP5h", "CPP3", "CPP3h", "CPP1", "CPP1h", "CPPz", "CPP2h"}};
  for (const auto& contour : contours) {
    const double step = (site(system, contour[1]) - site(system, contour[0])).norm();
    for (std::size_t i = 2; i < contour.size(); ++i) {
      CHECK((site(system, contour[i]) - site(system, contour[i - 1])).norm() == Approx(step));
    }
  }
}

TEST_CASE("the construction agrees with BioSemi's table, which is rounded to degrees") {
  const Montage system = builtin_montage("10-10");
  for (const auto& [label, position] : builtin_montage("biosemi64").electrodes) {
    CAPTURE(label);
    // BioSemi has these four about 3.5 degrees from the middle of their half rows.
    if (label == "AF3" || label == "AF4" || label == "PO3" || label == "PO4") continue;
    CHECK(degrees_between(site(system, label), Vector3(position.data())) < 1.5);
  }
}

TEST_CASE("caps answer to their usual spellings") {
  CHECK(builtin_montage("standard_1020").name == "10-20");
  CHECK(builtin_montage("10-5").name == "10-05");
  CHECK(builtin_montage("GSN-HydroCel-65_1.0").name == "hydrocel65");
  CHECK(builtin_montage("BioSemi-128").electrodes.size() == 128);
  CHECK_THAT(test::failure_of([] { builtin_montage("biosemi65"); }), test::has("biosemi64"));
}
