#include "anatomy/bem_conductor.hpp"

#include <algorithm>
#include <cmath>

#include "anatomy/surface_index.hpp"

namespace scalpfield::anatomy {
namespace {

class BemConductor final : public Conductor {
 public:
  BemConductor(const BemSolution& solution, Points positions)
      : boundary_(solution.boundary),
        probes_(solution.probes.transpose()),
        transfer_(solution.transfer),
        electrodes_(std::move(positions)),
        box_(bounds_of(solution.boundary.vertices)),
        centre_(centroid(solution.boundary)) {}

  const Points& electrodes() const override { return electrodes_; }

  Matrix lead_field(const Points& points) const override {
    constexpr Index block = 64;
    Matrix field(transfer_.rows(), 3 * points.cols());
    Matrix endless;
    for (Index first = 0; first < points.cols(); first += block) {
      const Index count = std::min(block, points.cols() - first);
      endless.resize(probes_.rows(), 3 * count);
      for (Index j = 0; j < count; ++j) probe(points.col(first + j), &endless(0, 3 * j));
      field.middleCols(3 * first, 3 * count).noalias() = transfer_ * endless;
    }
    return field;
  }

  double margin(const Vector3& point) const override { return boundary_.depth(point); }
  double least_margin() const override { return (box_.high - box_.low).norm() / 140; }
  Box bounds() const override { return box_; }
  Vector3 centre() const override { return centre_; }

 private:
  /// Fills three columns with (probe - source) / |probe - source|³.
  void probe(const Vector3& source, double* __restrict columns) const {
    const Index count = probes_.rows();
    const double* __restrict at = probes_.data();
    const double x0 = source.x();
    const double y0 = source.y();
    const double z0 = source.z();
    for (Index i = 0; i < count; ++i) {
      const double x = at[i] - x0;
      const double y = at[count + i] - y0;
      const double z = at[2 * count + i] - z0;
      const double squared = x * x + y * y + z * z + 1e-20;
      const double inverse_cube = 1 / (squared * std::sqrt(squared));
      columns[i] = x * inverse_cube;
      columns[count + i] = y * inverse_cube;
      columns[2 * count + i] = z * inverse_cube;
    }
  }

  SurfaceIndex boundary_;
  Matrix probes_;  ///< probes x 3
  Matrix transfer_;
  Points electrodes_;
  Box box_;
  Vector3 centre_;
};

}  // namespace

std::unique_ptr<Conductor> bem_conductor(const BemSolution& solution, const Points& electrodes) {
  return std::make_unique<BemConductor>(solution, electrodes);
}

}  // namespace scalpfield::anatomy
