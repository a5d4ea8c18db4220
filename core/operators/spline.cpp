#include "operators/spline.hpp"

#include <atomic>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "base/products.hpp"
#include "operators/placed_cap.hpp"
#include "operators/series_basis.hpp"

namespace scalpfield::operators {
namespace {

SplineSolver solver_for(const Basis& basis, const Points& nodes, const Noise& noise) {
  const BasisRows rows = basis.rows({}, nodes);
  return {rows.kernel, rows.polynomials, noise};
}

Index output_count(const Measure& measure, const Points& points) {
  return points.cols() * (measure.kind == Measure::Kind::gradient ? 2 : 1);
}

std::uint64_t next_identity() {
  static std::atomic<std::uint64_t> last = 0;
  return ++last;
}

}  // namespace

SplineModel::SplineModel(std::unique_ptr<const Basis> functions, Points directions,
                         const Noise& noise, std::vector<std::string> notes)
    : basis(std::move(functions)),
      nodes(std::move(directions)),
      solver(solver_for(*basis, nodes, noise)),
      warnings(std::move(notes)),
      identity(next_identity()) {}

SharedModel recent_model(const CacheKey& key, std::size_t size,
                         const std::function<SplineModel()>& make) {
  thread_local Recent<SplineModel> models(5, std::size_t{1} << 22U);
  return models.get(key, size, make);
}

SharedModel series_model(const Spectrum& spectrum, const Points& nodes, const Noise& noise) {
  return recent_model(
      CacheKey{}.add(-1).add(spectrum).add(nodes).add(noise.own).add(noise.shared),
      nodes.cols() * nodes.cols(),
      [&] { return SplineModel(std::make_unique<SeriesBasis>(spectrum, nodes), nodes, noise); });
}

SharedModel usual_model(const Points& nodes) {
  return series_model(spherical_spectrum(4, 50), nodes);
}

CacheKey Spline::key_of(const Measure& measure, const Points& points) const {
  CacheKey key;
  key.add(static_cast<double>(model_->identity)).add(static_cast<int>(measure.kind)).add(points);
  constexpr int most_terms = 2000;
  for (int n = 0; measure.gain && n <= most_terms; ++n) key.add(measure.gain(n));
  return key;
}

const Matrix& Spline::kept_precision() const {
  if (precision_.size() == 0) precision_ = model_->solver.precision(lambda_);
  return precision_;
}

std::shared_ptr<const ModalRows> Spline::modal_rows(const Measure& measure,
                                                    const Points& points) const {
  thread_local Recent<ModalRows> projections(8, std::size_t{6} << 20U);
  const Index size = output_count(measure, points) * (model_->nodes.cols() + 1);
  return projections.get(key_of(measure, points), size, [&] {
    return model_->solver.project(model_->basis->rows(measure, directions_of(points)));
  });
}

Matrix Spline::weights(const Measure& measure, const Points& points) const {
  const Basis& basis = *model_->basis;
  const bool has_rows = basis.is_series() || (measure.kind != Measure::Kind::biharmonic &&
                                              measure.kind != Measure::Kind::filtered);
  // A mesh's rows are worth projecting, for its uncertainty and its factors to share.
  const bool are_few = points.cols() <= 2 * model_->nodes.cols();
  if (!has_rows || !are_few || !model_->solver.is_well_conditioned(lambda_)) {
    const Factors parts = factors(measure, points);
    return product(*parts.left, parts.right);
  }
  thread_local Recent<BasisRows> recent_rows(4, std::size_t{1} << 21U);
  const Index size = output_count(measure, points) * (model_->nodes.cols() + 1);
  const auto rows = recent_rows.get(key_of(measure, points), size,
                                    [&] { return basis.rows(measure, directions_of(points)); });
  return model_->solver.direct_weights(*rows, lambda_, kept_precision());
}

Factors Spline::factors(const Measure& measure, const Points& points) const {
  if (!model_->basis->is_series() && measure.kind == Measure::Kind::biharmonic) {
    const Measure laplacian{Measure::Kind::laplacian};
    const Factors outer = factors(laplacian, points);
    return {outer.left, product(outer.right, weights(laplacian, model_->nodes))};
  }
  if (!model_->basis->is_series() && measure.kind == Measure::Kind::filtered) {
    throw Error(ErrorCode::invalid_argument,
                "The exact inverse needs the auto, head, spherical or gaussian method.",
                "estimate");
  }
  const auto rows = modal_rows(measure, points);
  return {{rows, &rows->columns}, model_->solver.coefficients(lambda_)};
}

Points Spline::normals(const Points& points) const {
  return model_->basis->normals(directions_of(points));
}

Vector Spline::uncertainty(const Measure& measure, const Points& points) const {
  if (!model_->basis->is_series()) {
    const SharedModel usual = usual_model(model_->nodes);
    const double lambda = usual->solver.lambda_for(model_->solver.df(lambda_));
    return Spline(usual, lambda).uncertainty(measure, points);
  }
  const auto rows = modal_rows(measure, points);
  const Vector error = model_->solver.error_variance(*rows, lambda_);
  return error.cwiseQuotient(rows->variance).cwiseMin(1).cwiseSqrt();
}

}  // namespace scalpfield::operators
