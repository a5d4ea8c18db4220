#include "operators/fitted_basis.hpp"

#include <algorithm>
#include <numeric>

#include "base/error.hpp"
#include "base/products.hpp"
#include "operators/placed_cap.hpp"

namespace scalpfield::operators {
namespace {

/// From three rows a point (x, y, z) to two (θ, φ).
Matrix along_tangents(const Matrix& gradients, const Points& directions) {
  Matrix rows(2 * directions.cols(), gradients.cols());
  for (Index i = 0; i < directions.cols(); ++i) {
    const Tangents along = tangents_of(directions.col(i));
    for (Index j = 0; j < rows.cols(); ++j) {
      rows(2 * i, j) = along.theta.dot(gradients.block<3, 1>(3 * i, j));
      rows(2 * i + 1, j) = along.phi.dot(gradients.block<3, 1>(3 * i, j));
    }
  }
  return rows;
}

bool is_usable(const SeriesFit& fit) {
  const SourcePrior& sources = fit.sources;
  if (fit.spectrum.empty() || sources.positions.cols() != sources.moments.cols()) return false;
  const double size = std::accumulate(fit.spectrum.begin() + 1, fit.spectrum.end(), 0.0);
  if (sources.positions.cols() == 0) return size > 1e-100 && size < 1e100;
  return size < 1e100 && sources.gain.size() > 1 &&
         sources.positions.colwise().norm().maxCoeff() < 0.95;
}

}  // namespace

FittedBasis::FittedBasis(const SeriesFit& fit, const Points& nodes)
    : SeriesBasis(fit.spectrum, nodes),
      sources_(fit.sources),
      at_nodes_(sources_.rows({}, nodes)) {}

BasisRows FittedBasis::rows(const Measure& measure, const Points& directions) const {
  constexpr Index block = 512;  // points at a time, as there are many more dipoles than nodes
  const bool gradient = measure.kind == Measure::Kind::gradient;
  BasisRows result = SeriesBasis::rows(measure, directions);
  for (Index first = 0; first < directions.cols(); first += block) {
    const Points some = directions.middleCols(first, std::min(block, directions.cols() - first));
    Matrix dipoles = sources_.rows(measure, some);
    if (gradient) dipoles = along_tangents(dipoles, some);
    const Index row = gradient ? 2 * first : first;
    result.kernel.middleRows(row, dipoles.rows()) += product(dipoles, transposed(at_nodes_));
    for (const auto dipole : dipoles.colwise())
      result.variance.segment(row, dipoles.rows()) += dipole.cwiseAbs2();
  }
  return result;
}

SharedModel fitted_model(const SeriesFit& fit, const Points& nodes) {
  if (!is_usable(fit)) {
    throw Error(ErrorCode::invalid_argument,
                "The saved fit is damaged: its spectrum or its sources are not usable. Fit again.",
                "fit");
  }
  const SourcePrior& sources = fit.sources;
  if (sources.positions.cols() == 0) return series_model(fit.spectrum, nodes, fit.noise);
  CacheKey key;
  key.add(-2).add(fit.spectrum).add(nodes).add(fit.noise.own).add(fit.noise.shared);
  key.add(sources.gain).add(sources.positions).add(sources.moments);
  return recent_model(key, nodes.cols() * (nodes.cols() + sources.positions.cols()), [&] {
    return SplineModel(std::make_unique<FittedBasis>(fit, nodes), nodes, fit.noise);
  });
}

}  // namespace scalpfield::operators
