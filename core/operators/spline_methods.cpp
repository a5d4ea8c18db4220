#include "operators/spline_methods.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/error.hpp"
#include "base/message.hpp"

#include "operators/auto/auto.hpp"
#include "operators/auto/head_kernel.hpp"
#include "operators/fitted_basis.hpp"
#include "operators/mesh_surface.hpp"
#include "operators/radial_basis.hpp"
#include "operators/series_basis.hpp"

namespace scalpfield::operators {
namespace {

using Warnings = std::vector<std::string>;

constexpr const char* offsets_are_larger =
    "The channels' constant offsets are larger than their signals, so ";
constexpr const char* remove_offsets = ". Remove them with a high-pass filter.";

int checked_order(const Recipe& recipe, int least, int usual) {
  const int order = recipe.order.value_or(usual);
  if (order >= least && order <= 6) return order;
  throw Error(ErrorCode::invalid_argument,
              message("The order is ", order, ", but this spline takes ", least, " to 6."),
              "order");
}

/// How many times the quantity applies the Laplacian.
int laplacians_in(const Recipe& recipe) {
  switch (recipe.quantity) {
    case Quantity::potential:
    case Quantity::smoothed:
    case Quantity::field:
      return 0;
    case Quantity::biharmonic:
      return 2;
    case Quantity::cortical:
      return recipe.cortical.estimate == CorticalEstimate::taylor_2 ? 2 : 1;
    default:
      return 1;
  }
}

SharedModel spherical_model(const Points& nodes, Recipe& recipe, Warnings& warnings) {
  const int order = checked_order(recipe, 2, 4);
  const int left = order - laplacians_in(recipe);
  if (left < 1) {
    throw Error(ErrorCode::invalid_argument,
                "A spherical spline of order 2 has no biharmonic. Use order 3 or above.", "order");
  }
  // For orders 2 to 6. From order 4 up, the Laplacian's series is then within 1e-10 of its sum.
  constexpr std::array converged{50, 500, 250, 100, 50};
  const int terms = recipe.terms.value_or(left == 1 ? 50 : converged[order - 2]);
  if (terms < 1 || terms > 2000) {
    throw Error(ErrorCode::invalid_argument,
                message("A series takes 1 to 2000 terms, not ", terms, "."), "terms");
  }
  if (left == 1) {
    warnings.push_back(message("At order ", order, " this series diverges at the electrodes, so ",
                               "the result depends on its ", terms, " terms."));
  }
  recipe.order = order;
  recipe.terms = terms;
  return series_model(spherical_spectrum(order, terms), nodes);
}

SharedModel gaussian_model(const Points& nodes, Recipe& recipe) {
  // Yao's 20, 40 and 50 for 32, 64 and 128 electrodes, joined by lines.
  const double doublings = std::clamp(std::log2(nodes.cols() / 32.0), 0.0, 2.0);
  const double spread = recipe.spread.value_or(std::min(20 + 20 * doublings, 30 + 10 * doublings));
  if (!(spread >= 10 && spread <= 5000)) {
    throw Error(ErrorCode::invalid_argument,
                message("The spread is ", spread, ", but must be from 10 to 5000."), "spread");
  }
  recipe.spread = spread;
  return series_model(gaussian_spectrum(spread), nodes);
}

Surface surface_for(const PlacedCap& cap, const Recipe& recipe, Warnings& warnings) {
  if (recipe.surface == Shape::sphere) return unit_sphere();
  if (!recipe.scalp.vertices.empty()) return fit_mesh_surface(recipe.scalp, cap, warnings);
  const Points points = cap.in_radii(cap.positions);
  const Vector distances = points.colwise().norm().transpose();
  if (distances.maxCoeff() - distances.minCoeff() < 1e-3) {
    warnings.emplace_back(
        "These positions lie on a sphere, so that is the surface. Give measured positions or a "
        "scalp mesh to follow the head's shape.");
    return unit_sphere();
  }
  if (recipe.surface == Shape::ellipsoid) return fit_ellipsoid(points);
  // Following each electrode would turn the digitiser's error into curvature.
  return fit_smooth_surface(points, std::min(0.6 * points.cols(), 60.0));
}

SharedModel radial_model(const PlacedCap& cap, const Points& nodes, Recipe& recipe) {
  const bool thin_plate = recipe.method == Method::thin_plate;
  const int order = thin_plate ? checked_order(recipe, 3, 3) : 3;
  if (thin_plate) recipe.order = order;
  const double omega = recipe.omega / recipe.radius.value_or(cap.radius);
  const Index polynomials = Index{order} * order;  // as many as differ on a sphere
  const auto refuse = [&](const std::string& cause) {
    return Error(ErrorCode::bad_geometry,
                 message("This spline has ", polynomials, " polynomials, and the ", nodes.cols(),
                         " good electrodes are ", cause, " to fix them. Use ",
                         order > 3 ? "a lower order or " : "", "the spherical method."),
                 order > 3 ? "order" : "method");
  };
  if (nodes.cols() <= polynomials) throw refuse("too few");

  CacheKey key;
  key.add(thin_plate ? order : 0).add(omega).add(static_cast<int>(recipe.surface)).add(nodes);
  key.add(cap.positions).add(cap.centre).add(cap.radius).add(std::ssize(recipe.scalp.vertices));
  for (const auto& [x, y, z] : recipe.scalp.vertices) key.add(x).add(y).add(z);
  for (const auto& [a, b, c] : recipe.scalp.triangles) key.add(a).add(b).add(c);
  SharedModel model = recent_model(key, nodes.cols() * nodes.cols(), [&] {
    Warnings warnings;
    auto basis = std::make_unique<RadialBasis>(
        thin_plate ? thin_plate_kernel(order) : new_orleans_kernel(omega), order - 1,
        surface_for(cap, recipe, warnings), nodes);
    return SplineModel(std::move(basis), nodes, {}, warnings);
  });
  if (model->solver.unpenalised() < polynomials) throw refuse("on too few rings");
  return model;
}

SharedModel automatic_model(const Points& nodes, Recipe& recipe, const Moments* moments,
                            Warnings& warnings) {
  if (!recipe.fit) {
    thread_local Recent<SeriesFit> fits(2, std::size_t{1} << 21U);
    CacheKey key;
    key.add(nodes);
    if (moments != nullptr) {
      key.add(moments->second).add(static_cast<double>(moments->frames));
      key.add(moments->noise).add(moments->noise_frames).add(moments->pooled ? 1 : 0);
    }
    recipe.fit = *fits.get(key, 16384, [&] { return fit_auto(nodes, moments); });
  }
  warnings.insert(warnings.end(), recipe.fit->warnings.begin(), recipe.fit->warnings.end());
  return fitted_model(*recipe.fit, nodes);
}

double lambda_for_df(const SplineSolver& solver, double df) {
  const double most = solver.df(solver.least_lambda());
  if (df > solver.unpenalised() && df <= most) return solver.lambda_for(df);
  const bool unstable = df > most && df <= solver.size();
  throw Error(unstable ? ErrorCode::ill_conditioned : ErrorCode::invalid_argument,
              message(df, " degrees of freedom are out of reach. On ", solver.size(),
                      " good electrodes this spline takes more than ", solver.unpenalised(),
                      " and at most ", std::floor(most * 100) / 100, "."),
              "df");
}

/// 1e-5 for spherical splines; for the others, whatever smooths as much as that does at order 4.
double lambda_without_data(const SplineModel& model, Method method) {
  if (method == Method::spherical) return usual_lambda;
  const double df = usual_model(model.nodes)->solver.df(usual_lambda);
  return model.solver.lambda_for(std::max(df, model.solver.unpenalised() + 0.5));
}

/// Whether the channels' constant offsets outweigh their signals, as the spline sees them.
bool offsets_dominate(const SplineSolver& solver, const Moments& moments) {
  return moments.mean.size() > 0 && (solver.modes().transpose() * moments.mean).squaredNorm() >
                                        solver.power(moments.second).sum();
}

void warn_of_discarding(const PlacedCap& cap, const SeriesFit& fit, Warnings& warnings) {
  constexpr double much = 1.0 / 3;
  const auto discarded = fit.details.find("discarded");
  if (discarded == fit.details.end() || discarded->second < much) return;
  const std::vector<Index> good = cap.good();
  Warnings noisy;
  noisy.reserve(fit.noisy.size());
  for (const Index channel : fit.noisy) noisy.push_back(cap.labels[good[channel]]);
  const std::string advice =
      fit.noise.shared.size() > 0
          ? "Responses that resemble the background come out too small. Average more trials"
          : "Look at the traces" + (noisy.empty() ? "" : " of " + list_names(noisy));
  warnings.push_back(message("The fit takes ", std::lround(100 * discarded->second),
                             "% of the data's variance for noise, and leaves it out. ", advice,
                             ", or compare the head method, which fits nothing."));
}

void check_conditioning(const PlacedCap& cap, const SplineSolver& solver, double lambda) {
  if (!std::isfinite(lambda) || lambda < 0) {
    throw Error(ErrorCode::invalid_argument,
                message("Lambda is ", lambda, ", but must be a number from 0 up."), "lambda");
  }
  if (lambda >= solver.least_lambda() && lambda + solver.eigenvalues()(0) > 0) return;
  throw Error(ErrorCode::ill_conditioned,
              message("With lambda ", lambda, " the spline is too ill-conditioned to solve: its ",
                      "kernel is too smooth for ", solver.size(), " electrodes, of which the ",
                      "closest are ", closest_pair(cap), ". Use a lambda above ",
                      solver.least_lambda() * 1.00001, ", or a lower order."),
              "lambda");
}

}  // namespace

SharedModel choose_model(const PlacedCap& cap, Recipe& recipe, const Moments* moments,
                         Warnings& warnings) {
  const Points nodes = cap.good_directions();
  const bool values =
      recipe.quantity == Quantity::potential || recipe.quantity == Quantity::smoothed;
  if (const int least = values ? 3 : 4; nodes.cols() < least) {
    throw Error(
        ErrorCode::bad_geometry,
        message("This needs at least ", least, " good electrodes with positions, and there ",
                nodes.cols() == 1 ? "is " : "are ", nodes.cols(), "."),
        cap.bad.empty() ? "montage" : "bad");
  }
  if (recipe.method == Method::head) {
    // Bad channels count here, so that they do not change the kernel.
    if (!recipe.fit) recipe.fit = head_kernel(directions_of(cap.in_radii(cap.positions)));
    return fitted_model(*recipe.fit, nodes);
  }
  if (recipe.method == Method::automatic) return automatic_model(nodes, recipe, moments, warnings);
  if (recipe.method == Method::spherical) return spherical_model(nodes, recipe, warnings);
  if (recipe.method == Method::gaussian) return gaussian_model(nodes, recipe);
  SharedModel model = radial_model(cap, nodes, recipe);
  warnings.insert(warnings.end(), model->warnings.begin(), model->warnings.end());
  return model;
}

std::string choose_smoothing(const PlacedCap& cap, const SplineModel& model, Recipe& recipe,
                             const Moments* moments, Warnings& warnings) {
  const SplineSolver& solver = model.solver;
  const auto settle = [&](double lambda, const char* how) {
    check_conditioning(cap, solver, lambda);
    recipe.lambda = lambda;
    recipe.df = solver.df(lambda);
    return std::string(how);
  };
  if (recipe.lambda) return settle(*recipe.lambda, "given");
  if (recipe.df) return settle(lambda_for_df(solver, *recipe.df), "given");
  if (recipe.fit && !recipe.gcv) {
    const bool is_learnt = recipe.method == Method::automatic && moments != nullptr;
    if (is_learnt) warn_of_discarding(cap, *recipe.fit, warnings);
    if (is_learnt && offsets_dominate(solver, *moments)) {
      warnings.push_back(message(offsets_are_larger, "they swamp the result", remove_offsets));
    }
    return settle(std::max(recipe.fit->lambda, solver.least_lambda()),
                  is_learnt ? "auto" : "default");
  }
  if (moments != nullptr) {
    const Matrix second = moments->about_zero();
    const Vector power = solver.power(second);
    // Below this, the power is what rounding leaves of a signal that all channels share.
    const double rounding = 1e-15 * second.trace() * solver.modes().squaredNorm() / solver.size();
    if (power.sum() > rounding) {
      if (offsets_dominate(solver, *moments)) {
        warnings.push_back(
            message(offsets_are_larger, "they decide the smoothing", remove_offsets));
      }
      return settle(gcv_curve(solver, power).best.lambda, "gcv");
    }
    warnings.emplace_back("The data do not vary over the scalp, so the smoothing is the default.");
  } else if (recipe.gcv) {
    throw Error(ErrorCode::invalid_argument,
                "Cross-validation needs data, and none were given. Give a recording's moments, or "
                "set lambda or the degrees of freedom to a number.",
                "lambda");
  }
  return settle(lambda_without_data(model, recipe.method), "default");
}

}  // namespace scalpfield::operators
