#include "reproduce/klein_rotation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "anatomy/spheres.hpp"
#include "base/message.hpp"
#include "reproduce/klein_setup.hpp"
#include "sources/rotation.hpp"

namespace scalpfield::reproduce {
namespace klein {
namespace {

using std::numbers::pi;

/// The maps of two dipoles.
struct MapPair {
  Vector first;
  Vector second;

  /// Eqs. 31 and 32.
  double oblimax_at(double angle) const {
    return sources::concentration(std::cos(angle) * first + std::sin(angle) * second);
  }

  /// The maximum uphill from `start`, no further from it than `reach`.
  double maximum_from(double start, double reach) const {
    double angle = start;
    double height = oblimax_at(angle);
    for (double step = 0.02; std::abs(step) > 1e-7;) {
      const double next = std::clamp(angle + step, start - reach, start + reach);
      const double reached = oblimax_at(next);
      if (reached > height) {
        angle = next;
        height = reached;
      } else {
        step /= -2;
      }
    }
    return angle;
  }
};

/// The potential or the Laplacian of dipoles in the homogeneous sphere.
class Maps {
 public:
  explicit Maps(bool laplacian)
      : head_(anatomy::sphere_conductor(head::homogeneous_sphere(radius), Vector3::Zero(),
                                        electrodes())),
        weights_(weights_for(laplacian ? Reference::laplacian : Reference::ground)) {}

  Matrix leads(const Vector3& position) const { return weights_ * head_->lead_field(position); }

 private:
  std::unique_ptr<anatomy::Conductor> head_;
  Matrix weights_;
};

std::string signal_name(bool laplacian) { return laplacian ? "Laplacian" : "potential"; }

/// In degrees, over the 42 orientations of the second dipole. The paper's search ends at 0.9 rad.
double median_bias(const Maps& maps, double first, double second, double separation) {
  const Vector radial = maps.leads(place(first, 0)).col(2);
  const Matrix turned = maps.leads(place(second, separation)) * Matrix(dome());
  std::vector<double> biases;
  biases.reserve(turned.cols());
  for (Index k = 0; k < turned.cols(); ++k) {
    biases.push_back(std::abs(MapPair{radial, turned.col(k)}.maximum_from(0, 0.9)) * 180 / pi);
  }
  return median(biases);
}

Curve bias_curve(bool laplacian, double first, double second) {
  const Maps maps(laplacian);
  Curve curve{message(signal_name(laplacian), ", dipoles at ", first, " and ", second),
              "separation (°)", "median bias (°)"};
  for (int step = 1; step <= 10; ++step) {
    curve.x.push_back(4.5 * step);
    curve.y.push_back(median_bias(maps, first, second, 4.5 * step));
  }
  return curve;
}

struct Panel {
  const char* name;
  double first_degrees;
  bool laplacian;
  double near_second;  ///< the published maxima, in units of π
  double near_first;
};

/// Adds a curve of figure 1, and gives the mean distance of its maxima from the true sources.
double add_panel(Report& report, const Panel& panel) {
  const Maps maps(panel.laplacian);
  const MapPair pair{maps.leads(place(0.7, panel.first_degrees)).col(2),
                     maps.leads(place(0.7, 45)).col(2)};
  const std::string name = message(panel.name, ", ", signal_name(panel.laplacian));
  Curve curve{name, "angle (π)", "oblimax function"};
  for (int step = 0; step <= 100; ++step) {
    curve.x.push_back(step / 100.0);
    curve.y.push_back(pair.oblimax_at(step * pi / 100));
  }
  report.curves.push_back(curve);
  const double second = pair.maximum_from(pi / 2, pi / 2) / pi;
  const double first = pair.maximum_from(pi, pi / 2) / pi;
  // Their search stops within 0.002 rad, and they print three decimals.
  report.compare(name + ": maximum near the second source (π)", panel.near_second, 0.002, second);
  report.compare(name + ": maximum near the first source (π)", panel.near_first, 0.002, first);
  return (std::abs(second - 0.5) + std::abs(first - 1)) / 2;
}

}  // namespace
}  // namespace klein

Report klein_figure_1() {
  Report report;
  const double potential = klein::add_panel(report, {"1a", -45, false, 0.636, 0.864});
  const double laplacian = klein::add_panel(report, {"1a", -45, true, 0.515, 0.985});
  klein::add_panel(report, {"1b", 0, false, 0.758, 0.965});
  klein::add_panel(report, {"1b", 0, true, 0.546, 0.965});
  report.claim("1a: times that the Laplacian cuts the bias", "almost ten", potential / laplacian,
               potential / laplacian > 7 && potential / laplacian < 10.5);
  report.notes = {
      "The true sources are at 0.5 and 1. The published maxima do not follow from eqs. 30 to 32: "
      "ours are nearer the truth. The conclusion holds, as the Laplacian cuts the bias.",
      "The paper prints the Laplacian's bias in 1a as 0.15 π; its values in radians mean 0.015 π."};
  return report;
}

Report klein_figure_2() {
  Report report;
  std::vector<double> ratios;
  std::vector<double> deep_ratios;
  double over_ten = 0;
  double worst_apart = 0;
  for (const double first : {0.7, 0.5}) {
    for (const double second : {0.7, 0.6, 0.5, 0.4}) {
      const Curve potential = klein::bias_curve(false, first, second);
      const Curve laplacian = klein::bias_curve(true, first, second);
      for (std::size_t i = 0; i < potential.x.size(); ++i) {
        ratios.push_back(laplacian.y[i] / potential.y[i]);
        if (first == 0.5 && second == 0.4) deep_ratios.push_back(ratios.back());
        if (potential.y[i] > 10) ++over_ten;
        if (first > 0.5 && potential.x[i] > 15) worst_apart = std::max(worst_apart, laplacian.y[i]);
      }
      report.curves.insert(report.curves.end(), {potential, laplacian});
    }
  }
  const double ratio = klein::median(ratios);
  over_ten /= static_cast<double>(ratios.size());
  report.claim("Laplacian's bias over the potential's, median", "about a half", ratio,
               std::abs(ratio - 0.5) < 0.15);
  report.claim("Share of the potential's biases over 10°", "almost all", over_ten, over_ten > 0.8);
  report.claim("Laplacian's worst bias (°), first dipole at 0.7, over 15° apart",
               "about 10 or less", worst_apart, worst_apart < 11);
  report.comparisons.push_back({"Laplacian's bias over the potential's, dipoles at 0.5 and 0.4",
                                klein::median(deep_ratios)});
  report.notes = {
      "With both dipoles deep the Laplacian does not help. Medians move by a degree or two with "
      "the "
      "orientation of the icosahedron, whose printed coordinates cannot be used."};
  return report;
}

}  // namespace scalpfield::reproduce
