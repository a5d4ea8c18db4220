#include "head/layered_sphere.hpp"

#include <cmath>
#include <utility>

#include "support/catch.hpp"

namespace scalpfield::head {
namespace {

TEST_CASE("the four-shell head passes each degree as Kramer & Szeri's transfer function does") {
  const LayeredSphere head = four_shell_sphere(0.092);
  const auto scalp = scalp_gain(head, 20);
  const auto cortex = cortical_gain(head, 20);
  for (const auto& [n, transfer] :
       {std::pair{1, 0.8234974156}, std::pair{2, 0.6072986407}, std::pair{5, 0.2301945460},
        std::pair{10, 0.0680048110}, std::pair{20, 0.0124683536}}) {
    CHECK(std::abs(scalp[n] / cortex[n] - transfer) < 1e-10);
  }
}

TEST_CASE("no degree overflows") {
  const LayeredSphere head{{{0.01, 1}, {0.1, 1e-6}}};
  CHECK(cortical_gain(head, 5000).back() == Approx(2).epsilon(1e-3));
  CHECK(scalp_gain(head, 5000).back() == 0);
}

TEST_CASE("impossible heads are refused") {
  const auto failure = [](const LayeredSphere& head) {
    return test::failure_of([&] { check_head(head); });
  };
  CHECK_THAT(failure({}), test::has("no layers"));
  CHECK_THAT(failure({{{0.09, 1}, {0.08, 1}}}), test::has("from the brain outwards"));
  CHECK_THAT(failure({{{0.09, 0}}}), test::has("conductivity is 0"));
}

}  // namespace
}  // namespace scalpfield::head
