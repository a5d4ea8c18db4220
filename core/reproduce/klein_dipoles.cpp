#include "reproduce/klein_dipoles.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include "anatomy/spheres.hpp"
#include "base/message.hpp"
#include "reproduce/klein_setup.hpp"
#include "sources/dipole_fit.hpp"

namespace scalpfield::reproduce {
namespace klein {
namespace {

constexpr std::array reference_names{"ground", "average", "electrode 1", "Laplacian"};
constexpr std::array mirrored_depths{0.7, 0.55, 0.4};
constexpr std::array second_depths{0.7, 0.6, 0.5, 0.4};
constexpr const char* error_name = "median error (% of the radius)";
constexpr const char* fitting_note =
    "As in the paper, each fit starts at the true positions. The repulsion term of its listing is "
    "left out, since it ruins the fit, and each stencil is a row of the Laplacian's matrix.";

const char* name_of(Reference reference) { return reference_names[static_cast<int>(reference)]; }

double mean_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double most_of(const std::vector<double>& values) {
  return *std::max_element(values.begin(), values.end());
}

/// Where a pair of dipoles is found, for each of several pairs of moments.
struct Fits {
  Points truth;
  std::vector<Points> found = {};

  /// In % of the radius.
  double median_error(Index dipole) const {
    std::vector<double> errors;
    errors.reserve(found.size());
    for (const Points& pair : found) {
      errors.push_back((pair.col(dipole) - truth.col(dipole)).norm() * 100 / radius);
    }
    return median(errors);
  }
};

/// Each column of `moments` holds the first dipole's moment and then the second's.
Fits fit_in_wrong_head(Reference reference, const Vector3& first, const Vector3& second,
                       const Matrix& moments) {
  const head::LayeredSphere sphere = head::homogeneous_sphere(radius);
  const auto half = anatomy::half_sphere_conductor(sphere, Vector3::Zero(), electrodes());
  const auto whole = anatomy::sphere_conductor(sphere, Vector3::Zero(), electrodes());
  Fits fits{anatomy::points_from({first, second})};
  sources::DipoleProblem problem{whole.get(), weights_for(reference), {}};
  const Matrix leads = problem.weights * half->lead_field(fits.truth);
  const Matrix maps = leads * moments;
  for (Index k = 0; k < maps.cols(); ++k) {
    problem.data = maps.col(k);
    fits.found.push_back(sources::refine_dipoles(problem, fits.truth, {60, 5e-6, 1e-6}).positions);
  }
  return fits;
}

/// Eqs. 14 and 15, in 12 orientations. The right dipole is twice as strong as the left.
Fits mirrored_fits(Reference reference, double depth, double degrees) {
  Matrix moments(6, 12);
  for (int k = 0; k < 12; ++k) {
    const double x = std::sin(k * std::numbers::pi / 12);
    const double z = std::cos(k * std::numbers::pi / 12);
    moments.col(k) << -x, 0, z, 2 * x, 0, 2 * z;
  }
  return fit_in_wrong_head(reference, place(depth, -degrees), place(depth, degrees), moments);
}

using CurvePair = std::array<Curve, 2>;

CurvePair error_curves(const std::string& name, const char* x_name) {
  return {Curve{name + ": dipole 1", x_name, error_name},
          Curve{name + ": dipole 2", x_name, error_name}};
}

void add_errors(CurvePair& curves, double x, const Fits& fits) {
  for (int dipole = 0; dipole < 2; ++dipole) {
    curves[dipole].x.push_back(x);
    curves[dipole].y.push_back(fits.median_error(dipole));
  }
}

/// A radial dipole under the vertex, and one in 42 orientations at separations of 4.5° steps.
CurvePair separation_curves(Reference reference, double first, double second, int from, int to) {
  Matrix moments = Matrix::Zero(6, 42);
  moments.row(2).setOnes();
  moments.bottomRows(3) = dome();
  CurvePair curves = error_curves(
      message(name_of(reference), ", dipoles at ", first, " and ", second), "separation (°)");
  for (int step = from; step <= to; ++step) {
    const Vector3 position = place(second, 4.5 * step);
    add_errors(curves, 4.5 * step,
               fit_in_wrong_head(reference, place(first, 0), position, moments));
  }
  return curves;
}

/// Adds the curves of figure 4 for a reference. Gives each dipole's nine errors, the deepest last.
std::array<std::vector<double>, 2> add_mirrored_errors(Report& report, Reference reference) {
  std::array<std::vector<double>, 2> errors;
  for (const double depth : mirrored_depths) {
    CurvePair curves = error_curves(message(name_of(reference), ", at ", depth), "latitude (°)");
    for (const double degrees : {15, 30, 45}) {
      add_errors(curves, degrees, mirrored_fits(reference, depth, degrees));
    }
    for (int dipole = 0; dipole < 2; ++dipole) {
      errors[dipole].insert(errors[dipole].end(), curves[dipole].y.begin(), curves[dipole].y.end());
      report.curves.push_back(curves[dipole]);
    }
  }
  return errors;
}

/// Adds the curves of figure 6 for a reference, and gives all their values.
std::vector<double> add_mean_errors(Report& report, Reference reference) {
  std::vector<double> errors;
  for (const double first : {0.7, 0.5}) {
    CurvePair curves = error_curves(message(name_of(reference), ", first dipole at ", first),
                                    "eccentricity of the second dipole");
    for (const double second : second_depths) {
      const CurvePair separations = separation_curves(reference, first, second, 2, 9);
      for (int dipole = 0; dipole < 2; ++dipole) {
        errors.push_back(mean_of(separations[dipole].y));
        curves[dipole].x.push_back(second);
        curves[dipole].y.push_back(errors.back());
      }
    }
    report.curves.insert(report.curves.end(), curves.begin(), curves.end());
  }
  return errors;
}

double median_ratio(const std::vector<double>& above, const std::vector<double>& below) {
  std::vector<double> ratios;
  ratios.reserve(above.size());
  for (std::size_t i = 0; i < above.size(); ++i) ratios.push_back(above[i] / below[i]);
  return median(ratios);
}

/// Adds a panel of figure 3, and gives the largest error among the most eccentric dipoles.
double add_scatter(Report& report, Reference reference) {
  double worst = 0;
  for (const double depth : mirrored_depths) {
    Curve dots{message(name_of(reference), ", found positions of dipoles at ", depth), "x (radii)",
               "z (radii)"};
    for (const double degrees : {15, 30, 45}) {
      const Fits fits = mirrored_fits(reference, depth, degrees);
      for (const Points& pair : fits.found) {
        for (Index k = 0; k < 2; ++k) {
          dots.x.push_back(pair(0, k) / radius);
          dots.y.push_back(pair(2, k) / radius);
          const double error = (pair.col(k) - fits.truth.col(k)).norm() * 100 / radius;
          if (depth == mirrored_depths[0]) worst = std::max(worst, error);
        }
      }
    }
    report.curves.push_back(dots);
  }
  return worst;
}

}  // namespace
}  // namespace klein

Report klein_figure_3() {
  Report report;
  const double ground = klein::add_scatter(report, klein::Reference::ground);
  const double laplacian = klein::add_scatter(report, klein::Reference::laplacian);
  report.claim("Potential: largest error at 0.7 (% of the radius)", "substantial", ground,
               ground > 5);
  report.claim("Laplacian: largest error at 0.7 (% of the radius)", "not visible", laplacian,
               laplacian < 1);
  report.notes = {klein::fitting_note, "The curves are dots, to be drawn without lines."};
  return report;
}

Report klein_figure_4() {
  Report report;
  const auto ground = klein::add_mirrored_errors(report, klein::Reference::ground);
  const auto laplacian = klein::add_mirrored_errors(report, klein::Reference::laplacian);
  const double worst = std::max(klein::most_of(laplacian[0]), klein::most_of(laplacian[1]));
  report.claim("Laplacian's worst median error (% of the radius)", "under 4", worst, worst < 4);
  for (int dipole = 0; dipole < 2; ++dipole) {
    const double gain = klein::median_ratio(ground[dipole], laplacian[dipole]);
    report.claim(message("Times that the Laplacian cuts the error, dipole ", dipole + 1),
                 "about 10", gain, gain > 5 && gain < 20);
  }
  const double weaker = klein::median_ratio(laplacian[0], laplacian[1]);
  report.claim("Laplacian: the weaker dipole's error over the stronger's", "over 1", weaker,
               weaker > 1);
  report.notes = {klein::fitting_note, "Dipole 1 is the weaker, on the left."};
  return report;
}

Report klein_figure_5() {
  Report report;
  for (const double second : klein::second_depths) {
    const auto ground = klein::separation_curves(klein::Reference::ground, 0.7, second, 1, 10);
    const auto sharp = klein::separation_curves(klein::Reference::laplacian, 0.7, second, 1, 10);
    report.curves.insert(report.curves.end(), {ground[0], ground[1], sharp[0], sharp[1]});
    const double worst = std::max(klein::most_of(sharp[0].y), klein::most_of(sharp[1].y));
    const std::string name =
        message("Laplacian's worst median error (% of the radius), second dipole at ", second);
    if (second == 0.5) {
      report.comparisons.push_back({name, worst});
    } else if (second > 0.5) {
      report.claim(name, "1 or less", worst, worst < 1.5);
    } else {
      report.claim(name, "at most about 3", worst, worst < 3.5);
    }
  }
  report.notes = {klein::fitting_note};
  return report;
}

Report klein_figure_6() {
  using klein::median_ratio;
  Report report;
  const auto ground = klein::add_mean_errors(report, klein::Reference::ground);
  const auto average = klein::add_mean_errors(report, klein::Reference::average);
  const auto single = klein::add_mean_errors(report, klein::Reference::first_electrode);
  const auto laplacian = klein::add_mean_errors(report, klein::Reference::laplacian);
  for (const auto& [name, errors] :
       {std::pair{"the average", &average}, {"electrode 1", &single}}) {
    const double gain = median_ratio(ground, *errors);
    report.claim(message("Times that ", name, " as reference cuts the error"), "about 3", gain,
                 gain > 2 && gain < 4);
  }
  const double gain = median_ratio(ground, laplacian);
  report.claim("Times that the Laplacian cuts the error", "10 to 20, or about 20", gain,
               gain > 10 && gain < 22);
  const double order = median_ratio(average, single);
  report.claim("The average's error over electrode 1's", "slightly under 1", order, order < 1);
  report.notes = {klein::fitting_note,
                  "Errors are means over separations of 9° to 40.5°. Gains are against the ground "
                  "reference, as medians over both dipoles and all depths."};
  return report;
}

}  // namespace scalpfield::reproduce
