#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "operators/basis.hpp"
#include "operators/estimator.hpp"
#include "operators/legendre_kernel.hpp"
#include "operators/recent.hpp"

namespace scalpfield::operators {

/// A basis at the good electrodes, diagonalised: a spline but for its λ.
struct SplineModel {
  /// `nodes` are unit directions.
  SplineModel(std::unique_ptr<const Basis> functions, Points directions, const Noise& noise = {},
              std::vector<std::string> notes = {});

  std::unique_ptr<const Basis> basis;
  Points nodes;
  SplineSolver solver;
  std::vector<std::string> warnings;
  std::uint64_t identity;  ///< no two models share one
};
using SharedModel = std::shared_ptr<const SplineModel>;

/// The model that `make` gives, which `key` must describe in full. It holds about `size` doubles.
SharedModel recent_model(const CacheKey& key, std::size_t size,
                         const std::function<SplineModel()>& make);

SharedModel series_model(const Spectrum& spectrum, const Points& nodes, const Noise& noise = {});

class Spline : public Estimator {
 public:
  Spline(SharedModel model, double lambda) : model_(std::move(model)), lambda_(lambda) {}

  /// Without a series for it, the biharmonic is the Laplacian of the electrodes' Laplacian.
  Matrix weights(const Measure& measure, const Points& points) const override;
  Factors factors(const Measure& measure, const Points& points) const override;
  Points normals(const Points& points) const override;
  Matrix precision() const override { return kept_precision(); }
  /// A kernel that is no covariance borrows that of the spherical spline of order 4 with the same
  /// degrees of freedom.
  Vector uncertainty(const Measure& measure, const Points& points) const override;

 private:
  CacheKey key_of(const Measure& measure, const Points& points) const;
  const Matrix& kept_precision() const;
  std::shared_ptr<const ModalRows> modal_rows(const Measure& measure, const Points& points) const;

  SharedModel model_;
  double lambda_;
  mutable Matrix precision_;  ///< empty until it is needed
};

/// Order 4, 50 terms and λ = 1e-5, as most tools have it.
constexpr double usual_lambda = 1e-5;
SharedModel usual_model(const Points& nodes);

}  // namespace scalpfield::operators
