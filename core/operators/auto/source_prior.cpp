#include "operators/auto/source_prior.hpp"

#include <cmath>
#include <optional>
#include <utility>

namespace scalpfield::operators {
namespace {

Spectrum gain_of_measure(Spectrum gain, const Measure& measure) {
  for (std::size_t n = 1; n < gain.size(); ++n) {
    const double eigenvalue = -static_cast<double>(n * (n + 1));
    if (measure.kind == Measure::Kind::laplacian) gain[n] *= eigenvalue;
    if (measure.kind == Measure::Kind::biharmonic) gain[n] *= eigenvalue * eigenvalue;
    if (measure.kind == Measure::Kind::filtered) gain[n] *= measure.gain(static_cast<int>(n));
  }
  return gain;
}

/// The two series that every dipole at one distance from the centre shares, or their derivatives
/// with respect to the cosine.
struct ShellSeries {
  double distance;
  LegendreKernel radial;      ///< Σ gain[n] bⁿ⁻¹ n Pₙ
  LegendreKernel tangential;  ///< Σ gain[n] bⁿ⁻¹ Pₙ'
};

ShellSeries shell_series(const Spectrum& gain, double distance, bool derivative) {
  Spectrum radial(gain.size());
  Spectrum tangential(gain.size());
  double power = 1;
  for (std::size_t n = 1; n < gain.size(); ++n, power *= distance) {
    tangential[n] = gain[n] * power;
    radial[n] = static_cast<double>(n) * tangential[n];
  }
  tangential = legendre_derivative(tangential);
  if (derivative) {
    radial = legendre_derivative(radial);
    tangential = legendre_derivative(tangential);
  }
  return {distance, LegendreKernel(radial), LegendreKernel(tangential)};
}

/// Looks the series up from one dipole's place to every point. Dipoles come grouped by shell and by
/// place, so most of them reuse the tables and the values of the one before.
class SeriesAtPoints {
 public:
  SeriesAtPoints(const Spectrum& gain, const Points& directions, bool derivative)
      : gain_(gain), directions_(directions), derivative_(derivative) {}

  void move_to(const Vector3& position) {
    if (shell_ && position == position_) return;
    position_ = position;
    const double distance = position.norm();
    if (!shell_ || std::abs(distance - shell_->distance) > 1e-13) {
      shell_ = shell_series(gain_, distance, derivative_);
    }
    axis = distance > 0 ? Vector3(position / distance) : Vector3::UnitZ();
    radial = shell_->radial.between(directions_, axis);
    tangential = shell_->tangential.between(directions_, axis);
  }

  Vector3 axis = Vector3::UnitZ();
  Vector radial;
  Vector tangential;

 private:
  const Spectrum& gain_;
  const Points& directions_;
  bool derivative_;
  std::optional<ShellSeries> shell_;
  Vector3 position_ = Vector3::Zero();
};

}  // namespace

SourceBasis::SourceBasis(SourcePrior prior) : prior_(std::move(prior)) {}

Matrix SourceBasis::rows(const Measure& measure, const Points& directions) const {
  const bool gradient = measure.kind == Measure::Kind::gradient;
  const Spectrum gain = gain_of_measure(prior_.gain, measure);
  SeriesAtPoints series(gain, directions, false);
  SeriesAtPoints slopes(gain, directions, true);
  Matrix result((gradient ? 3 : 1) * directions.cols(), prior_.positions.cols());
  for (Index j = 0; j < result.cols(); ++j) {
    series.move_to(prior_.positions.col(j));
    if (gradient) slopes.move_to(prior_.positions.col(j));
    const double outwards = prior_.moments.col(j).dot(series.axis);
    const Vector3 sideways = prior_.moments.col(j) - outwards * series.axis;
    for (Index i = 0; i < directions.cols(); ++i) {
      const Vector3 e = directions.col(i);
      if (gradient) {
        const double rise = outwards * slopes.radial(i) + sideways.dot(e) * slopes.tangential(i);
        const Vector3 full = rise * series.axis + series.tangential(i) * sideways;
        result.col(j).segment<3>(3 * i) = full - full.dot(e) * e;
      } else {
        result(i, j) = outwards * series.radial(i) + sideways.dot(e) * series.tangential(i);
      }
    }
  }
  return result;
}

}  // namespace scalpfield::operators
