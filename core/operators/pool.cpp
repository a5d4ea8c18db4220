#include "operators/pool.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/message.hpp"
#include "base/products.hpp"
#include "base/quantile.hpp"
#include "operators/auto/head_kernel.hpp"
#include "operators/fitted_basis.hpp"
#include "operators/placed_cap.hpp"

namespace scalpfield::operators {
namespace {

Points mean_positions(const std::vector<PoolPart>& parts, Index electrodes) {
  Points means = Points::Zero(3, electrodes);
  std::vector<int> counts(electrodes);
  for (const PoolPart& part : parts) {
    for (Index i = 0; i < part.positions.cols(); ++i) {
      const Index place = part.places[i];
      means.col(place) += (part.positions.col(i) - means.col(place)) / ++counts[place];
    }
  }
  return means;
}

/// all electrodes x the `good` ones
Matrix filling_weights(const Points& directions, const std::vector<Index>& good) {
  Matrix weights = Matrix::Zero(directions.cols(), std::ssize(good));
  if (weights.cols() < weights.rows()) {
    const SeriesFit kernel = head_kernel(directions);
    const Spline spline(fitted_model(kernel, pick_columns(directions, good)), kernel.lambda);
    weights = spline.weights({}, directions);
  }
  for (Index i = 0; i < weights.cols(); ++i) {
    weights.row(good[i]).setZero();
    weights(good[i], i) = 1;
  }
  return weights;
}

/// Where most channels read the same, the median is no measure of the rest.
double typical_power(const Matrix& second) {
  const Vector power = power_against_others(second);
  const double median = median_of(power);
  return median > 1e-8 * power.mean() ? median : power.mean();
}

}  // namespace

Pool pool_recordings(const std::vector<PoolPart>& parts, Index electrodes) {
  Pool pool{mean_positions(parts, electrodes), {Matrix::Zero(electrodes, electrodes)}};
  const Points directions = directions_of(pool.positions);
  Moments& sum = pool.moments;
  sum.pooled = true;
  const auto has_noise = [](const PoolPart& part) { return part.moments.noise.size() > 0; };
  if (std::all_of(parts.begin(), parts.end(), has_noise)) sum.noise = sum.second;

  const auto has_mean = [](const PoolPart& part) { return part.moments.mean.size() > 0; };
  if (std::all_of(parts.begin(), parts.end(), has_mean)) sum.mean = Vector::Zero(electrodes);

  const auto count = static_cast<double>(parts.size());
  double log_power = 0;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const Moments& moments = parts[k].moments;
    const double power = parts[k].good.size() < 4 ? 0 : typical_power(moments.second);
    if (!(power > 0) || !moments.second.allFinite()) {
      throw Error(ErrorCode::unsuitable_data,
                  message("Recording ", k + 1, " is flat, or has under 4 good channels, so it ",
                          "cannot be pooled. Leave it out."));
    }
    const Matrix filling = filling_weights(directions, parts[k].good);
    sum.second += moments_through(filling, moments.second) / power;
    if (sum.noise.size() > 0) sum.noise += moments_through(filling, moments.noise) / power;
    if (sum.mean.size() > 0) sum.mean += vector_product(filling, moments.mean) / std::sqrt(power);
    sum.frames += moments.frames;
    sum.noise_frames += moments.noise_frames;
    log_power += std::log(power) / count;
  }
  sum.second *= std::exp(log_power) / count;
  sum.noise *= std::exp(log_power) / count;
  sum.mean *= std::exp(log_power / 2) / count;
  return pool;
}

}  // namespace scalpfield::operators
