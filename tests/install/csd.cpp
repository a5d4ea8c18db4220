#include <scalpfield/operators/operator.hpp>

// On a sphere of radius r, the CSD of a first-degree harmonic is 2 / r² times the potential.
int main() {
  using namespace scalpfield::operators;
  const PlacedCap cap{std::vector<std::string>(64, "E"), 0.092 * spiral_directions(64)};
  const Eigen::VectorXd potential = cap.positions.row(2).transpose();
  const Eigen::VectorXd csd = build_operator(cap, {.lambda = 1e-9}).weights * potential;
  return csd.isApprox(2 / (9.2 * 9.2) * potential, 1e-3) ? 0 : 1;
}
