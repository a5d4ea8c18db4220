// With D the matrices of solid angles, and σ⁻ and σ⁺ the conductivities inside and outside, the
// potential on surface i obeys
//
//   (σᵢ⁻ + σᵢ⁺)/2 Vᵢ - Σⱼ (σⱼ⁻ - σⱼ⁺) Dᵢⱼ Vⱼ = σ_brain V∞.
//
// Behind a resistive skull the scalp's potential is a small difference of large terms. So the brain
// is first solved as if it were insulated, (½ - D₀₀) W = V∞, and then the rest, V - W, from the
// same matrix with -σ_skull (Dᵢ₀ + ½ δᵢ₀) W on the right. Both systems are solved transposed, with
// one right-hand side for each electrode.
#include "anatomy/bem.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numbers>

#include "anatomy/elements.hpp"
#include "anatomy/elimination.hpp"
#include "anatomy/refinement.hpp"

namespace scalpfield::anatomy {
namespace {

/// A point over each vertex, about an edge's length out, or less in a narrow hollow.
Points probes_around(const Mesh& mesh, const Vector& areas) {
  const SurfaceIndex surface(mesh);
  const Points normals = vertex_normals(mesh);
  Points probes(3, mesh.size());
  for (int i = 0; i < mesh.size(); ++i) {
    const Vector3 normal = normals.col(i);
    double height = 1.3 * std::sqrt(areas[i]);
    for (int tries = 0; tries < 8; ++tries, height *= 0.7) {
      probes.col(i) = mesh.vertex(i) + height * normal;
      if (surface.depth(probes.col(i)) < -0.8 * height) break;
    }
  }
  return probes;
}

/// A surface's integrals, as weights on its own vertices.
struct BemLayer {
  explicit BemLayer(const Mesh& mesh)
      : refinement(mesh), elements(refinement.fine()), areas(refinement.gather(elements.areas())) {}

  Vector solid_angles(const Vector3& point, double total) const {
    return refinement.gather(elements.solid_angles(point, total));
  }
  Vector potentials(const Vector3& point) const {
    return refinement.gather(elements.potentials(point));
  }

  Refinement refinement;
  Elements elements;
  Vector areas;
};

class BemSolver {
 public:
  BemSolver(const BemProblem& problem, BemSolution& solution)
      : problem_(problem), solution_(solution) {}

  void start() {
    for (int layer = 0; layer < 3; ++layer) {
      layers_.emplace_back(problem_.surfaces[layer]);
      first_[layer + 1] = first_[layer] + problem_.surfaces[layer].size();
      sigma_[layer] = problem_.conductivities[layer];
    }
    // start_brain() divides by this difference. A millionth changes nothing else.
    if (std::abs(sigma_[1] / sigma_[0] - 1) < 1e-6) sigma_[1] = sigma_[0] * (1 - 1e-6);
    const Index electrodes = problem_.electrodes.cols();
    whole_.resize(first_[3], first_[3] + electrodes);
    brain_.resize(first_[1], first_[1] + electrodes);
    const SurfaceIndex scalp(problem_.surfaces[2]);
    for (Index e = 0; e < electrodes; ++e) {
      whole_.col(first_[3] + e).setZero();
      const Vector weights =
          layers_[2].refinement.interpolation(scalp.nearest(problem_.electrodes.col(e)));
      std::copy_n(weights.data(), weights.size(), &whole_(first_[2], first_[3] + e));
    }
  }

  double assemble() {
    const double done = some_of(first_[3], [&](int equation) { add_equation(equation); });
    if (done == 1) elimination_ = Elimination(std::move(whole_));
    return done;
  }

  double eliminate() { return elimination_.advance(); }

  /// The inner skull's rows of the transposed system make its product with Dᵢ₀ + ½ δᵢ₀ a multiple
  /// of the solution itself.
  void start_brain() {
    const Matrix solved = elimination_.take_solution();
    const double factor = -sigma_[0] * sigma_[1] / (sigma_[0] - sigma_[1]);
    for (Index e = 0; e < solved.cols(); ++e) {
      for (int i = 0; i < first_[1]; ++i) brain_(i, first_[1] + e) = factor * solved(i, e);
    }
    elimination_ = Elimination(std::move(brain_));
  }

  // The solution weighs V∞ at the vertices, which fails for a dipole nearer to them than they are
  // to each other. By reciprocity the weights are charges, and the lead field is the gradient of
  // their potential. That is smooth under a skull, so it is found on the boundary with the charges
  // spread out, and then matched by charges that stand well outside: the probes.
  void start_probes() {
    const Mesh& boundary = problem_.surfaces[0];
    charges_ = elimination_.take_solution();
    solution_.boundary = boundary;
    solution_.probes = probes_around(boundary, layers_[0].areas);
    brain_.resize(first_[1], first_[1] + charges_.cols());
  }

  double match_probes() {
    const int size = first_[1];
    const double done = some_of(size, [&](int i) {
      const Vector3 vertex = solution_.boundary.vertex(i);
      const Vector potentials = layers_[0].potentials(vertex).cwiseQuotient(layers_[0].areas);
      for (int j = 0; j < size; ++j) brain_(i, j) = 1 / (solution_.probes.col(j) - vertex).norm();
      for (Index e = 0; e < charges_.cols(); ++e) {
        brain_(i, size + e) = potentials.dot(charges_.col(e));
      }
    });
    if (done == 1) elimination_ = Elimination(std::move(brain_));
    return done;
  }

  void finish() {
    // From V per A·m to µV per nA·m.
    const double scale = 1e-3 / (4 * std::numbers::pi * sigma_[0]);
    solution_.transfer = scale * elimination_.take_solution().transpose();
  }

 private:
  /// Does the next few of `count` rows, and gives the fraction done.
  double some_of(int count, const std::function<void(int)>& row) {
    const int end = std::min(count, next_ + 1 + 100'000 / count);
    for (; next_ < end; ++next_) row(next_);
    if (next_ == count) next_ = 0;
    return static_cast<double>(end) / count;
  }

  // A constant potential solves both systems, so each also gets its mean over the last surface.
  void add_equation(int equation) {
    const int own = equation < first_[1] ? 0 : equation < first_[2] ? 1 : 2;
    const int vertex = equation - first_[own];
    double* row = &whole_(0, equation);
    for (int layer = 0; layer < 3; ++layer) {
      const Vector& areas = layers_[layer].areas;
      const double enclosed = layer == own ? 0.5 : layer > own ? 1 : 0;
      const Vector angles =
          layers_[layer].solid_angles(problem_.surfaces[own].vertex(vertex), enclosed);
      const double jump = sigma_[layer] - sigma_[layer + 1];
      const double mean = 1 / areas.sum();
      const double pin = layer == 2 && own == 2 ? sigma_[2] * mean : 0;
      for (Index j = 0; j < angles.size(); ++j) {
        row[first_[layer] + j] = pin * areas[j] - jump * angles[j];
      }
      if (layer > 0 || own > 0) continue;
      for (Index j = 0; j < angles.size(); ++j) {
        brain_(j, vertex) = mean * areas[j] - angles[j];
      }
      brain_(vertex, vertex) += 0.5;
    }
    row[equation] += (sigma_[own] + sigma_[own + 1]) / 2;
  }

  const BemProblem& problem_;
  BemSolution& solution_;
  std::vector<BemLayer> layers_;
  std::array<int, 4> first_{};     ///< each surface's first unknown, then the count of them all
  std::array<double, 4> sigma_{};  ///< the air's is last
  Matrix whole_;                   ///< an equation in each column, then the right-hand sides
  Matrix brain_;
  Matrix charges_;
  Elimination elimination_;
  int next_ = 0;
};

}  // namespace

void plan_bem(Steps& steps, const BemProblem& problem, int vertices, BemSolution& solution) {
  const auto solver = std::make_shared<BemSolver>(problem, solution);
  const auto eliminate = [solver] { return solver->eliminate(); };
  const double integrals = 1.2e-4 * vertices * vertices;
  const double elimination = 8e-8 * std::pow(vertices, 3);
  steps.once(5, [solver] { solver->start(); });
  steps.repeat(9 * integrals, [solver] { return solver->assemble(); });
  steps.repeat(27 * elimination, eliminate);
  steps.once(1, [solver] { solver->start_brain(); });
  steps.repeat(elimination, eliminate);
  steps.once(5, [solver] { solver->start_probes(); });
  steps.repeat(2 * integrals, [solver] { return solver->match_probes(); });
  steps.repeat(elimination, eliminate);
  steps.once(1, [solver] { solver->finish(); });
}

}  // namespace scalpfield::anatomy
