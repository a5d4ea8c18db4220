// Compiled with optimisation, unlike the other tests: it checks the compiler.
#include <array>

#include "base/matrix.hpp"
#include "support/catch.hpp"

namespace scalpfield::test {

[[gnu::noinline]] void multiply_in_place(const Matrix& matrix, std::array<double, 3>& point) {
  const Vector3 product = matrix * Vector3(point.data());
  point = {product.x(), product.y(), product.z()};
}

TEST_CASE("a product that is stored over its factor uses the old values") {
  Matrix matrix(3, 3);
  matrix << 1, 2, 3, 4, 5, 6, 7, 8, 9;
  std::array<double, 3> point{1, 10, 100};
  multiply_in_place(matrix, point);
  CHECK(point == std::array<double, 3>{321, 654, 987});
}

}  // namespace scalpfield::test
