#include "operators/legendre_kernel.hpp"

#include <numbers>

#include "caps.hpp"
#include "operators/series_basis.hpp"

namespace scalpfield::operators {

TEST_CASE("A Legendre series and its derivative match the generating function") {
  constexpr double t = 0.8;
  Spectrum spectrum(220);
  for (std::size_t n = 0; n < spectrum.size(); ++n) spectrum[n] = std::pow(t, n);
  const LegendreKernel value(spectrum);
  const LegendreKernel slope(legendre_derivative(spectrum));
  for (int i = 0; i <= 400; ++i) {
    const double cosine = std::cos(i * std::numbers::pi / 400);
    const double distance = std::sqrt(1 - 2 * t * cosine + t * t);
    CHECK(value(cosine) == Approx(1 / distance).epsilon(1e-12));
    CHECK(slope(cosine) == Approx(t / std::pow(distance, 3)).epsilon(0).margin(1e-10));
  }
}

TEST_CASE("The table follows a series that does not converge, at both poles too") {
  const Spectrum spectrum = spherical_spectrum(1, 200);
  const LegendreKernel table(spectrum);
  const Vector cosines = Vector::LinSpaced(1001, 0, std::numbers::pi).array().cos();
  const Vector summed = legendre_sum(spectrum, cosines);
  for (Index i = 0; i < cosines.size(); ++i) CHECK(std::abs(table(cosines(i)) - summed(i)) < 1e-12);
  CHECK(table(1 + 1e-15) == Approx(0.856).margin(5e-4));
  CHECK(LegendreKernel(spherical_spectrum(1, 50))(1) == Approx(0.638).margin(5e-4));
}

TEST_CASE("The Gaussian's series is the Gaussian of the arc length, but for a constant") {
  const double spread = GENERATE(20.0, 50.0, 1000.0);
  const LegendreKernel kernel(gaussian_spectrum(spread));
  for (const double angle : {0.01, 0.1, 0.5, 1.0, 2.0}) {
    const double expected = std::exp(-spread * std::pow(angle / std::numbers::pi, 2)) - 1;
    CHECK(std::abs(kernel(std::cos(angle)) - kernel(1) - expected) < 1e-7);
  }
}

}  // namespace scalpfield::operators
