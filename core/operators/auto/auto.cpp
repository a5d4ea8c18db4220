#include "operators/auto/auto.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/products.hpp"
#include "base/quantile.hpp"
#include "operators/auto/eyes.hpp"
#include "operators/auto/head_kernel.hpp"
#include "operators/auto/noise_model.hpp"
#include "operators/auto/source_model.hpp"
#include "operators/placed_cap.hpp"

namespace scalpfield::operators {
namespace {

/// Raise it with any change to what is fitted. It goes into records and methods paragraphs.
constexpr int fit_revision = 2;
// The fit stops well short of the likelihood's peak, where a few sites would explain the noise too.
// A fixed count also makes it a smooth function of the data.
constexpr int fitting_steps = 20;
/// Few electrodes give weaker evidence, so each step does less, and costs less.
constexpr int sparse_fitting_steps = 30;
constexpr Index most_sparse_electrodes = 40;
/// The first steps find the sources' depth and the noisy channels, before any site stands out.
constexpr int even_steps = 3;
/// With this many frames, single sites adapt at half the full rate.
constexpr double frames_for_focus = 10;
/// What is left in an average has few independent frames, so by chance it is often well above its
/// expected size. Sources must stand out from this many times that.
constexpr double background_caution = 1.25;
/// A real response comes from the same places as the background, so an operator that cancels the
/// background's maps exactly would cancel part of the response too.
constexpr double least_shrinkage = 0.25;

/// The data as the fit takes them: in the average reference, and scaled so that a typical channel
/// has a power of about 1.
struct FitData {
  Matrix second;
  Matrix background;  ///< of averages; else empty
  Matrix unseen;      ///< the maps that say nothing of the brain
  Vector power;
  double frames = 0;
  bool mirrored = false;
};

Matrix with_mirror_image(const Matrix& second, const std::vector<Index>& images) {
  return (second + pick_rows(pick_columns(second, images), images)) / 2;
}

/// Towards its diagonal; further with few frames, which make its weakest directions look too weak.
Matrix shrunk(const Matrix& noise, double frames) {
  const auto channels = static_cast<double>(noise.rows());
  const double share = std::max(0.4 * channels / (channels + frames), least_shrinkage);
  Matrix result = (1 - share) * noise;
  result.diagonal() = noise.diagonal().cwiseMax(0);
  return result;
}

FitData prepare_data(const Points& directions, const Moments& moments) {
  FitData data;
  data.second = average_referenced(moments.second);
  data.frames = static_cast<double>(moments.frames);
  const bool is_average = moments.noise.size() > 0;
  if (is_average) data.background = shrunk(average_referenced(moments.noise), moments.noise_frames);
  if (const auto images = mirror_images(directions); moments.pooled && !images.empty()) {
    data.mirrored = true;
    data.second = with_mirror_image(data.second, images);
    if (is_average) data.background = with_mirror_image(data.background, images);
  }
  // In an average the eyes are part of the background, and a broad response can look like them.
  if (!is_average) {
    WithoutEyes brain = set_eyes_aside(directions, data.second);
    data.second = std::move(brain.second);
    data.unseen = std::move(brain.maps);
  }
  const double mean_power = data.second.diagonal().mean();
  data.power = power_against_others(data.second).cwiseMax(1e-9 * mean_power);
  // Where most channels read the same, the median is no measure of the rest.
  const double typical = median_of(data.power);
  const double scale = typical > 1e-8 * mean_power ? 1.5 * typical : mean_power;
  data.second /= scale;
  data.background /= scale;
  data.power /= scale;
  return data;
}

/// The share of the data's variance that the fit puts down to `noise`: the residual is noise P v.
double discarded_share(const Matrix& signal, const Matrix& noise, const Matrix& second) {
  const Matrix residual = product(noise, restricted_precision(signal + noise));
  return average_referenced(moments_through(residual, second)).trace() / second.trace();
}

SeriesFit fit_sources(const Points& directions, const FitData& data) {
  const bool is_average = data.background.size() > 0;
  SourceModel sources(directions, source_grid(directions, data.power, data.mirrored));
  NoiseModel noise(directions, data.second, data.frames, data.power, is_average);
  const int steps =
      directions.cols() > most_sparse_electrodes ? fitting_steps : sparse_fitting_steps;
  for (int step = 0; step < steps; ++step) {
    const Vector steepness = sources.steepness();
    Matrix covariance = sources.covariance();
    covariance.diagonal() += noise.variances(steepness);
    if (is_average) covariance += background_caution * data.background;
    const Evidence evidence = weigh_evidence(covariance, data.second, data.unseen);
    const double focus = step < even_steps ? 0 : data.frames / (data.frames + frames_for_focus);
    sources.update(evidence, data.second, noise.slip(), focus);
    // Any later, a shallow source would slowly take over what is a channel's own noise.
    if (is_average || step < fitting_steps) noise.update(evidence, steepness);
  }

  const Matrix covariance = sources.covariance();
  const Vector variances = noise.variances(sources.steepness());
  const double usual = median_of(variances);
  // Where the data hold no source at all, the kernel must still have a size.
  const double signal = std::max(covariance.diagonal().mean(), 1e-12 * usual);
  SeriesFit fit;
  fit.spectrum = sources.spectrum();
  for (double& term : fit.spectrum) term /= signal;
  fit.sources = sources.dipoles();
  fit.sources.moments /= std::sqrt(signal);
  fit.noise = {variances / usual, data.background / usual};
  fit.lambda = usual / signal;
  fit.noisy = noise.noisy(sources.steepness());
  free_low_degrees(fit);

  Matrix all_noise = variances.asDiagonal();
  if (is_average) all_noise += data.background;
  fit.details["discarded"] = discarded_share(covariance, all_noise, data.second);
  fit.details["depth"] = shell_scale(directions) * mean_distance(sources.shell_variances());
  fit.details["eyes"] = static_cast<double>(data.unseen.cols());
  fit.details["mirrored"] = data.mirrored ? 1 : 0;
  return fit;
}

SeriesFit fit_or_fall_back(const Points& directions, const Moments* moments) {
  if (moments == nullptr) return head_kernel(directions);
  if (!moments->second.allFinite()) {
    throw Error(ErrorCode::unsuitable_data,
                "The data's moments are not finite. Mark the broken channels as bad.");
  }
  const double variance = average_referenced(moments->second).trace();
  if (moments->frames >= 1 && variance > 1e-14 * moments->second.trace()) {
    return fit_sources(directions, prepare_data(directions, *moments));
  }
  SeriesFit fit = head_kernel(directions);
  fit.warnings.emplace_back(
      "The map is flat or never changes, so auto has nothing to fit and uses its default.");
  return fit;
}

}  // namespace

SeriesFit fit_auto(const Points& directions, const Moments* moments) {
  SeriesFit fit = fit_or_fall_back(directions, moments);
  fit.details["revision"] = fit_revision;
  return fit;
}

}  // namespace scalpfield::operators
