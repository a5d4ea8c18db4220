#include "operators/operator.hpp"

#include <cmath>
#include <memory>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"
#include "base/products.hpp"
#include "operators/cortical.hpp"
#include "operators/grid.hpp"
#include "operators/hjorth.hpp"
#include "operators/presets.hpp"
#include "operators/reference.hpp"
#include "operators/spline_methods.hpp"

namespace scalpfield::operators {
namespace {

Index input_count(const PlacedCap& cap) { return cap.size() - (cap.ends_with_reference ? 1 : 0); }

Moments good_moments(const PlacedCap& cap, const Moments& moments) {
  const Index inputs = input_count(cap);
  if (moments.second.rows() != inputs || moments.second.cols() != inputs) {
    throw Error(ErrorCode::invalid_argument, message("The moments are of ", moments.second.rows(),
                                                     " channels, not ", inputs, "."));
  }
  const std::vector<Index> good = cap.good();
  // An added reference reads zero, and comes last.
  const Index read = std::ssize(good) - (good.back() == inputs ? 1 : 0);
  Moments picked{Matrix::Zero(std::ssize(good), std::ssize(good)), moments.frames};
  if (moments.mean.size() == inputs) picked.mean = Vector::Zero(std::ssize(good));
  if (moments.noise.size() > 0) picked.noise = picked.second;
  picked.noise_frames = moments.noise_frames;
  picked.pooled = moments.pooled;
  bool is_finite = true;
  for (Index j = 0; j < read; ++j) {
    for (Index i = 0; i < read; ++i) {
      picked.second(i, j) = moments.second(good[i], good[j]);
      is_finite &= std::abs(picked.second(i, j)) < 1e200;
      if (picked.noise.size() > 0) picked.noise(i, j) = moments.noise(good[i], good[j]);
    }
    if (picked.mean.size() > 0) picked.mean(j) = moments.mean(good[j]);
  }
  if (is_finite && picked.noise.allFinite() && (picked.mean.array().abs() < 1e100).all())
    return picked;
  std::vector<std::string> broken;
  for (Index i = 0; i < read; ++i) {
    if (!(std::abs(picked.second(i, i)) < 1e200)) broken.push_back(cap.labels[good[i]]);
  }
  throw Error(ErrorCode::unsuitable_data,
              message("Nothing can be fitted to data with missing or infinite values",
                      broken.empty() ? "" : " in " + list_names(broken),
                      ". Mark those channels as bad, or choose another stretch."),
              "bad");
}

std::unique_ptr<Estimator> make_estimator(const PlacedCap& cap, const Moments* moments,
                                          Operator& result) {
  Recipe& recipe = result.recipe;
  if (recipe.method == Method::hjorth) return hjorth_estimator(cap, recipe.step);
  if (recipe.method == Method::grid) return grid_estimator(cap, recipe.step);
  Moments good;
  if (moments != nullptr) {
    good = good_moments(cap, *moments);
    moments = &good;
  }
  const SharedModel model = choose_model(cap, recipe, moments, result.warnings);
  result.smoothing = choose_smoothing(cap, *model, recipe, moments, result.warnings);
  return spline_for_preset(cap, recipe, model);
}

Measure measure_for(const Recipe& recipe, double radius) {
  switch (recipe.quantity) {
    case Quantity::potential:
    case Quantity::smoothed:
      return {};
    case Quantity::field:
      return {Measure::Kind::gradient};
    case Quantity::biharmonic:
      return {Measure::Kind::biharmonic};
    case Quantity::cortical:
      return cortical_measure(recipe.cortical, radius);
    default:
      return {Measure::Kind::laplacian};
  }
}

Scaling scaling_for(const Recipe& recipe, double radius) {
  const double cm = radius * 100;
  Scaling laplacian{1 / (cm * cm), "µV/cm²"};
  if (recipe.preset) laplacian = preset_scaling(*recipe.preset, radius);
  switch (recipe.quantity) {
    case Quantity::csd:
      return {-laplacian.factor, laplacian.unit};
    case Quantity::laplacian:
      return laplacian;
    case Quantity::field:
      return {-1 / cm, "µV/cm"};
    case Quantity::normal_field:  // Carvalhaes et al. (2014), eq. 13
      return {recipe.anisotropy / (2 * cm), "µV/cm"};
    case Quantity::biharmonic:
      return {std::pow(cm, -4), "µV/cm⁴"};
    default:
      return {1, "µV"};
  }
}

Points field_directions(const Points& normals) {
  Points directions(3, 2 * normals.cols());
  for (Index i = 0; i < normals.cols(); ++i) {
    const Tangents along = tangents_of(normals.col(i));
    directions.col(2 * i) = along.theta;
    directions.col(2 * i + 1) = along.phi;
  }
  return directions;
}

Factors potential_at(const PlacedCap& cap, const Estimator& estimator, Method method,
                     const Points& points, bool factored) {
  if (method == Method::grid) return estimator.evaluate({}, points, factored);
  Factors map = interpolation_weights(cap, points, factored);
  if (cap.bad.empty()) return map;
  const Matrix from_bad = pick_rows(filled_channels(cap, estimator), cap.bad);
  Matrix weights = pick_columns(map.right, cap.good());
  add_product(weights, pick_columns(map.right, cap.bad), from_bad);
  return {map.left, std::move(weights)};
}

/// Fills in the weights and the precision, over the good channels.
void evaluate(const PlacedCap& cap, const OperatorInputs& inputs, double radius, Operator& result) {
  const std::unique_ptr<Estimator> estimator = make_estimator(cap, inputs.moments, result);
  const Recipe& recipe = result.recipe;
  const Points points = cap.in_radii(inputs.points != nullptr ? *inputs.points : cap.positions);
  const Measure measure = measure_for(recipe, radius);
  Factors found;
  if (recipe.quantity == Quantity::cortical) {
    found = cortical_weights(*estimator, cap, recipe.cortical, radius, points, inputs.factored);
  } else if (recipe.quantity != Quantity::potential) {
    found = estimator->evaluate(measure, points, inputs.factored);
  } else if (inputs.points != nullptr) {
    found = potential_at(cap, *estimator, recipe.method, points, inputs.factored);
  } else {
    found.right = filled_channels(cap, *estimator);
  }
  result.evaluation = found.left;
  result.weights = std::move(found.right);
  result.precision = estimator->precision();
  if (inputs.uncertainty) result.uncertainty = estimator->uncertainty(measure, points);
  if (recipe.quantity == Quantity::field) {
    result.directions = field_directions(estimator->normals(points));
  }
}

/// The data as they are need no geometry, so one or two channels, or ones without real positions,
/// are no obstacle. A missing value is then the mean of the others.
bool copy_without_geometry(const PlacedCap& cap, const OperatorInputs& inputs, Operator& result) {
  const Vector distances = cap.in_radii(cap.positions).colwise().norm().transpose();
  if (result.recipe.quantity != Quantity::potential || inputs.points != nullptr ||
      !cap.bad.empty() || (cap.size() >= 3 && distances.minCoeff() > 1e-9)) {
    return false;
  }
  result.weights = Matrix::Identity(cap.size(), cap.size());
  result.precision = result.weights.array() - 1.0 / cap.size();
  return true;
}

/// From the good channels to the inputs: zeros for the bad ones, and no added reference.
void spread_over_inputs(const PlacedCap& cap, Operator& result) {
  if (cap.bad.empty() && !cap.ends_with_reference) return;
  std::vector<Index> good = cap.good();
  Matrix& precision = result.precision;
  if (cap.ends_with_reference && good.back() == cap.size() - 1) {
    // Leaving a channel out of a Gaussian is a Schur complement of its precision.
    good.pop_back();
    const Vector last = precision.rightCols(1);
    if (last(last.size() - 1) > 0) precision -= last * last.transpose() / last(last.size() - 1);
  }
  Matrix weights = Matrix::Zero(result.weights.rows(), input_count(cap));
  Matrix spread = Matrix::Zero(weights.cols(), weights.cols());
  for (Index j = 0; j < std::ssize(good); ++j) {
    weights.col(good[j]) = result.weights.col(j);
    for (Index i = 0; i < std::ssize(good); ++i) spread(good[i], good[j]) = precision(i, j);
  }
  result.weights.swap(weights);
  precision.swap(spread);
}

void check_size(const PlacedCap& cap, const OperatorInputs& inputs) {
  constexpr double most_weights = 1 << 24;
  if (inputs.points == nullptr || 1.0 * inputs.points->cols() * cap.size() <= most_weights) return;
  throw Error(
      ErrorCode::limit_exceeded,
      message(inputs.points->cols(), " points are too many for ", cap.size(), " channels. ",
              "Ask for at most ", static_cast<int>(most_weights / cap.size()), " at a time."));
}

}  // namespace

Operator build_operator(const PlacedCap& cap, const Recipe& recipe, const OperatorInputs& inputs) {
  check_cap(cap);
  check_size(cap, inputs);
  Operator result;
  result.recipe = recipe;
  Recipe& chosen = result.recipe;
  if (chosen.preset) apply_preset(chosen, std::ssize(cap.good()));
  const double radius = chosen.radius.value_or(cap.radius);
  chosen.radius = radius;
  if (chosen.quantity == Quantity::cortical) {
    Tissues& layers = chosen.cortical.layers;
    if (layers.empty()) layers = standard_layers(chosen.cortical.model, radius);
    result.inner_radius = inner_radius(layers, radius);
  }

  if (!copy_without_geometry(cap, inputs, result)) {
    evaluate(cap_for_preset(cap, chosen, result.warnings), inputs, radius, result);
  }
  const Scaling scaling = scaling_for(chosen, radius);
  if (scaling.factor != 1) result.weights *= scaling.factor;
  result.unit = scaling.unit;
  apply_reference(result.weights, cap, chosen);
  spread_over_inputs(cap, result);
  if (!std::isfinite(result.weights.sum())) {
    throw Error(ErrorCode::ill_conditioned,
                "The operator's weights overflowed. Check the positions, and smooth more.",
                "lambda");
  }
  return result;
}

SmoothingCurve smoothing_curve(const PlacedCap& cap, Recipe recipe, const Moments& moments) {
  check_cap(cap);
  if (recipe.method == Method::hjorth || recipe.method == Method::grid) {
    throw Error(ErrorCode::invalid_argument,
                "Finite differences do no smoothing, so they have no curve. Use a spline.",
                "method");
  }
  if (recipe.preset) apply_preset(recipe, std::ssize(cap.good()));
  const Moments good = good_moments(cap, moments);
  std::vector<std::string> warnings;
  const SharedModel model =
      choose_model(cap_for_preset(cap, recipe, warnings), recipe, &good, warnings);
  return gcv_curve(model->solver, model->solver.power(good.about_zero()));
}

}  // namespace scalpfield::operators
