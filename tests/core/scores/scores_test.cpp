#include <cmath>
#include "support/catch.hpp"

#include "scores/erp_scores.hpp"
#include "scores/spectral_scores.hpp"

namespace scalpfield::scores {

TEST_CASE("a negative wave is scored as its mirror image") {
  const Scores up = score_wave(std::vector<double>{0, 1, 4, 1, 0}, 1);
  const Scores down = score_wave(std::vector<double>{0, -1, -4, -1, 0}, -1);
  const Scores wanted{1.2, 4, 2, 2, 4.0 / 3};
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    CHECK(up[i] == Approx(wanted[i]));
    CHECK(down[i] == Approx(i < 2 ? -wanted[i] : wanted[i]));
  }
}

TEST_CASE("a wave without the wanted polarity has no area to halve") {
  CHECK(std::isnan(score_wave(std::vector<double>{-1, -2, -1}, 1)[3]));
}

TEST_CASE("an alpha peak must stand above the power law") {
  const double height = GENERATE(0.0, 8.0);
  std::vector<double> density(81);
  for (std::size_t k = 1; k < density.size(); ++k) {
    const double hertz = static_cast<double>(k) / 2;
    density[k] = (1 + height * std::exp(-std::pow(hertz - 9.3, 2))) / (hertz * hertz);
  }
  const double found = alpha_peak(density, 0.5);
  if (height > 0) {
    CHECK(found == Approx(9.3).margin(0.05));
  } else {
    CHECK(std::isnan(found));
  }
}

}  // namespace scalpfield::scores
