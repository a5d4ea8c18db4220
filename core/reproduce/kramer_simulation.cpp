#include "reproduce/kramer_simulation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include "base/message.hpp"
#include "base/random.hpp"
#include "head/lead_field.hpp"
#include "operators/operator.hpp"

namespace scalpfield::reproduce {
namespace {

using std::numbers::pi;
/// A row for clean and one for noisy data; a column for each of `estimate_names`.
using Table = std::array<std::array<double, 4>, 2>;

constexpr std::array estimate_names{"scalp", "first order", "second order", "Laplacian"};
constexpr std::array noise_names{"No noise: ", "10% noise: "};
constexpr double head_radius = 0.092;
constexpr int series_terms = 50;
constexpr int runs = 100;

// The paper leaves these two out.
constexpr int clump_size = 12;
constexpr double coverage = 105 * pi / 180;
constexpr const char* unstated =
    "The paper states neither the clumps' size nor the cap's coverage. We use 12 dipoles a clump "
    "and "
    "127 even electrodes down to 105°, values that were picked to fit Table II, so agreement is "
    "no independent check. Means of 100 seeded runs; order 3, with GCV where there is noise.";

struct Sources {
  Matrix scalp;  ///< electrodes x dipoles
  Matrix cortex;
  Vector clumps;  ///< the strengths of the dipoles in the clumps, and zero for the rest
};

/// Gives the dipoles nearest to a direction the one strength that peaks at `peak` on the scalp.
void add_clump(Sources& sources, const Points& places, double theta, double phi, double peak) {
  const Vector3 middle(std::sin(theta) * std::cos(phi), std::sin(theta) * std::sin(phi),
                       std::cos(theta));
  std::vector<Index> order(places.cols());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](Index a, Index b) { return middle.dot(places.col(a) - places.col(b)) > 0; });
  Vector clump = Vector::Zero(places.cols());
  for (int i = 0; i < clump_size; ++i) clump(order[i]) = 1;
  sources.clumps += clump * (peak / (sources.scalp * clump).maxCoeff());
}

Sources make_sources(const Points& electrodes) {
  const Points places = operators::spiral_directions(220, 0);
  const head::Dipoles dipoles{0.0799 * places, 1e-8 * places};
  const auto field = [&](head::Quantity quantity) {
    return head::lead_field(head::four_shell_sphere(head_radius), quantity, dipoles, electrodes,
                            series_terms);
  };
  Sources sources{field(head::Quantity::potential), field(head::Quantity::cortical),
                  Vector::Zero(places.cols())};
  add_clump(sources, places, pi / 4, pi / 2, 600);
  add_clump(sources, places, pi / 20, 3 * pi / 2, -600);
  return sources;
}

Vector random_strengths(const Sources& sources, Random& random) {
  Vector background = Vector::Zero(sources.clumps.size());
  for (Index i = 0; i < background.size(); ++i) {
    if (sources.clumps(i) == 0) background(i) = random.uniform(-1, 1);
  }
  return sources.clumps + background * (100 / (sources.scalp * background).cwiseAbs().maxCoeff());
}

/// A matrix for each of `estimate_names`: interpolating, or else smoothed to suit `noisy`.
std::array<Matrix, 4> deblurring_matrices(const operators::PlacedCap& cap, const Vector* noisy) {
  operators::Recipe recipe{.order = 3, .terms = series_terms, .lambda = 0};
  if (noisy != nullptr) {
    recipe.lambda =
        operators::smoothing_curve(cap, recipe, {*noisy * noisy->transpose(), 1}).best.lambda;
  }
  // Their Laplacian is on the unit sphere.
  const Matrix laplacian = build_operator(cap, recipe).weights * std::pow(100 * head_radius, 2);
  recipe.quantity = operators::Quantity::cortical;
  const Matrix first = build_operator(cap, recipe).weights;
  recipe.cortical.estimate = operators::CorticalEstimate::taylor_2;
  return {Matrix::Identity(cap.size(), cap.size()), first, build_operator(cap, recipe).weights,
          laplacian};
}

double correlation(const Vector& a, const Vector& b) {
  const Vector x = a.array() - a.mean();
  const Vector y = b.array() - b.mean();
  return x.dot(y) / (x.norm() * y.norm());
}

double relative_distance(const Vector& estimate, const Vector& truth) {
  return (estimate - truth).norm() / truth.norm();
}

Table mean_scores(double (*score)(const Vector& estimate, const Vector& truth)) {
  const Points electrodes = operators::spiral_directions(127, std::cos(coverage));
  const operators::PlacedCap cap{std::vector<std::string>(127), head_radius * electrodes};
  const Sources sources = make_sources(electrodes);
  const std::array<Matrix, 4> for_clean = deblurring_matrices(cap, nullptr);
  Random random(2004);
  Table means{};
  for (int run = 0; run < runs; ++run) {
    const Vector strengths = random_strengths(sources, random);
    const Vector truth = sources.cortex * strengths;
    const Vector clean = sources.scalp * strengths;
    Vector noisy = clean;
    for (double& value : noisy) value += random.uniform(-60, 60);
    const std::array<Matrix, 4> for_noisy = deblurring_matrices(cap, &noisy);
    for (std::size_t i = 0; i < estimate_names.size(); ++i) {
      means[0][i] += score(for_clean[i] * clean, truth) / runs;
      means[1][i] += score(for_noisy[i] * noisy, truth) / runs;
    }
  }
  return means;
}

}  // namespace

Report kramer_table_2() {
  constexpr Table published{{{0.73, 0.82, 0.82, 0.77}, {0.72, 0.77, 0.77, 0.73}}};
  constexpr Table spread{{{0.02, 0.01, 0.01, 0.02}, {0.02, 0.02, 0.02, 0.04}}};
  const Table ours = mean_scores(correlation);
  Report report;
  for (std::size_t row = 0; row < noise_names.size(); ++row) {
    for (std::size_t i = 0; i < estimate_names.size(); ++i) {
      report.compare(message(noise_names[row], estimate_names[i]), published[row][i],
                     spread[row][i], ours[row][i]);
      report.comparisons.back().printed += message(" ± ", spread[row][i]);
    }
  }
  report.notes.emplace_back(unstated);
  return report;
}

Report kramer_table_3() {
  constexpr Table published{{{4500, 3500, 3500, 16200}, {4600, 3900, 3900, 13500}}};
  constexpr std::array spread{100.0, 200.0};
  const Table ours = mean_scores(relative_distance);
  Report report;
  for (std::size_t row = 0; row < noise_names.size(); ++row) {
    for (std::size_t i = 0; i < estimate_names.size(); ++i) {
      report.compare(message(noise_names[row], estimate_names[i]), published[row][i], spread[row],
                     ours[row][i]);
      report.comparisons.back().printed += message(" ± ", spread[row]);
    }
    for (const std::size_t i : {1, 3}) {
      const double ratio = published[row][i] / published[row][0];
      report.compare(message(noise_names[row], estimate_names[i], " over scalp"),
                     std::round(100 * ratio) / 100, (1 + ratio) * spread[row] / published[row][0],
                     ours[row][i] / ours[row][0]);
    }
  }
  report.notes.emplace_back(
      "The published scale does not reproduce: eq. 46 is a relative error, and an estimate of zero "
      "would score 1. Ours is that ratio of Euclidean norms. The rows \"over scalp\" do not depend "
      "on the scale.");
  report.notes.emplace_back(unstated);
  return report;
}

}  // namespace scalpfield::reproduce
