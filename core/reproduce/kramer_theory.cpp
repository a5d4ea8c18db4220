#include "reproduce/kramer_theory.hpp"

#include <cmath>

#include "base/message.hpp"
#include "operators/cortical.hpp"

namespace scalpfield::reproduce {
namespace {

struct KramerHead {
  KramerHead(operators::LayerModel model, double outer)
      : radius(outer),
        layers(operators::standard_layers(model, outer)),
        coefficients(operators::taylor_coefficients(layers, outer)) {}

  /// The Taylor series' term of this power, for a harmonic.
  double term(int power, int degree) const {
    return coefficients[power] * std::pow(-degree * (degree + 1.0), power);
  }

  /// How much of a cortical harmonic is left on the outside (order 0), or in the estimate.
  double recovered(int order, int degree) const {
    double inverse = 0;
    for (int power = 0; power <= order; ++power) inverse += term(power, degree);
    return inverse * operators::exact_transfer(layers, radius, degree);
  }

  std::vector<Curve> curves(int last_degree) const {
    std::vector<Curve> result;
    for (int order = 0; order <= 2; ++order) {
      Curve curve{order == 0 ? "TF" : message("TF x ITF", order), "degree L", "gain"};
      for (int degree = 0; degree <= last_degree; ++degree) {
        curve.x.push_back(degree);
        curve.y.push_back(recovered(order, degree));
      }
      result.push_back(curve);
    }
    return result;
  }

  double radius;
  operators::Tissues layers;
  std::vector<double> coefficients;
};

KramerHead scalp_head() { return {operators::LayerModel::scalp, 0.092}; }
KramerHead ecog_head() { return {operators::LayerModel::ecog, 0.0809}; }

}  // namespace

Report kramer_coefficients() {
  const KramerHead scalp = scalp_head();
  const KramerHead ecog = ecog_head();
  Report report;
  report.compare("Laplacian", -0.095388, 0.5e-6, scalp.coefficients[1]);
  report.compare("Biharmonic", 3.0638e-5, 0.5e-9, scalp.coefficients[2]);
  report.compare("Third power", -7.25451e-10, 0.5e-15, scalp.coefficients[3]);
  report.compare("Dominant term (Nunez)", 0.08664, 0.5e-5,
                 -operators::nunez_coefficient(scalp.layers, scalp.radius));
  report.compare("Laplacian, ECoG", -6.2e-5, 0.5e-6, ecog.coefficients[1]);
  report.compare("Biharmonic, ECoG", 3.4e-10, 0.5e-11, ecog.coefficients[2]);
  const double eigenvalue = -0.1 * scalp.coefficients[1] / scalp.coefficients[2];
  report.compare("Degree at which the biharmonic term is 10%", 17, 0.5,
                 std::sqrt(eigenvalue + 0.25) - 0.5);
  return report;
}

Report kramer_figure_1() {
  const KramerHead head = scalp_head();
  Report report;
  report.curves = head.curves(50);
  for (const int degree : {1, 2, 5, 10, 20}) {
    report.comparisons.push_back({message("TF at L = ", degree), head.recovered(0, degree)});
  }
  const double transfer = head.recovered(0, 20);
  const double first = head.recovered(1, 20);
  const double second = head.recovered(2, 20);
  report.claim("TF x ITF1 at L = 20", "between TF and 1", first, first > transfer && first < 1);
  report.claim("TF x ITF2 at L = 20", "above TF x ITF1", second, second > first);
  report.notes.emplace_back(
      "The paper draws these curves and prints no values. Its eq. 27 drops the scalp's growing "
      "solution, without which current would leave the head; we keep it.");
  return report;
}

Report kramer_figure_2() {
  const KramerHead head = ecog_head();
  Report report;
  report.curves = head.curves(250);
  report.comparisons.push_back({"TF at L = 45", head.recovered(0, 45)});
  for (const int order : {1, 2}) {
    const double gain = head.recovered(order, 45);
    report.claim(message("TF x ITF", order, " at L = 45"), "close to 1", gain,
                 std::abs(gain - 1) < 0.01);
  }
  const double ratio = head.term(2, 210) / head.term(1, 210);
  report.claim("Biharmonic over Laplacian term at L = 210", "dominates", ratio, ratio > 1);
  report.notes.emplace_back(
      "\"Close\" is taken as within 1%. By the paper's own eq. 36, the biharmonic term does not "
      "dominate at L = 210.");
  return report;
}

}  // namespace scalpfield::reproduce
