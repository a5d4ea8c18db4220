#include "sources/dipole_search.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"
#include "sources/peaks.hpp"
#include "sources/three_axes.hpp"

namespace scalpfield::sources {
namespace {

constexpr std::size_t kept_fits = 3;
constexpr Index lattice_starts = 4;
constexpr Convergence rough{40, 5e-5, 1e-4};

void check_dipole_count(const DipoleProblem& problem, int count) {
  if (count < 1 || count > 4) {
    throw Error(ErrorCode::invalid_argument,
                message(count, " dipoles were asked for, but a fit takes 1 to 4."), "dipoles");
  }
  if (problem.weights.rows() > Index{6} * count) return;
  throw Error(ErrorCode::unsuitable_data,
              message("A fit of ", count, count == 1 ? " dipole" : " dipoles", " has ", 6 * count,
                      " unknowns, but these electrodes give only ", problem.weights.rows(),
                      " independent values. Fit fewer dipoles, or use more electrodes."),
              "dipoles");
}

Points with_point(const Points& points, const Vector3& point) {
  Points longer(3, points.cols() + 1);
  longer.leftCols(points.cols()) = points;
  longer.col(points.cols()) = point;
  return longer;
}

Points without_point(const Points& points, Index k) {
  Points shorter = points.leftCols(points.cols() - 1);
  if (k < shorter.cols()) shorter.col(k) = points.col(shorter.cols());
  return shorter;
}

/// Whether each point of `a` is within `distance` of one of `b`.
bool covered(const Points& a, const Points& b, double distance) {
  for (Index k = 0; k < a.cols(); ++k) {
    bool near = false;
    for (Index j = 0; j < b.cols(); ++j) near = near || (a.col(k) - b.col(j)).norm() < distance;
    if (!near) return false;
  }
  return true;
}

/// How much misfit a further dipole at each point would remove, the others' moments being free.
Vector gains_beside(const DipoleProblem& problem, const Points& others, const Matrix& leads) {
  Matrix residual = problem.data;
  Matrix shared(0, leads.cols());
  Matrix absorbed = shared;
  if (others.cols() > 0) {
    const DipoleFit fit = fit_moments(problem, others);
    residual = fit.residual;
    shared = fit.leads.transpose() * leads;
    absorbed = fit.inverse * leads;
  }
  const Matrix pulls = residual.transpose() * leads;
  const Vector level = Vector::Ones(pulls.rows());
  Vector gains(leads.cols() / 3);
  for (Index j = 0; j < gains.size(); ++j) {
    Matrix3 own = Matrix3::Identity();
    for (Index i = 0; i < own.size(); ++i) {
      own(i) -= shared.col(3 * j + i / 3).dot(absorbed.col(3 * j + i % 3));
    }
    const Matrix3 axes = unit_axes(own, 1e-6);
    gains(j) = (axes.transpose() * weighted_gram(pulls, j, level) * axes).trace();
  }
  return gains;
}

}  // namespace

DipoleSearch::DipoleSearch(DipoleProblem problem, int count)
    : problem_(std::move(problem)), reduced_(problem_), rounds_(2 * count - 1) {
  check_dipole_count(problem_, count);
  reduced_.data = problem_.data.leftCols(std::min<Index>(problem_.data.cols(), 3 * count + 9));
  const anatomy::Box box = problem_.head->bounds();
  // Few electrodes see no fine detail, so a coarser lattice finds the same minima.
  spacing_ = (box.high - box.low).maxCoeff() / (problem_.weights.rows() < 48 ? 10 : 13);
  lattice_ = problem_.head->volume_grid(spacing_);
  lattice_leads_.resize(problem_.weights.rows(), lattice_.size());
}

double DipoleSearch::advance() {
  const double parts = rounds_ + 2;
  if (lattice_done_ < lattice_.cols()) {
    extend_lattice();
    return static_cast<double>(lattice_done_) / static_cast<double>(lattice_.cols()) / parts;
  }
  if (started_ == starts_.size()) {
    if (round_ == rounds_) {
      // The strongest frames can rank two minima wrongly, so all frames decide between them.
      const std::vector<DipoleFit> finalists = std::exchange(fits_, {});
      for (const DipoleFit& fit : finalists) {
        if (fit.misfit > 1.5 * finalists.front().misfit) break;
        keep(refine_dipoles(problem_, fit.positions, {200, 1e-6, 1e-10}));
      }
      return 1;
    }
    plan_round();
  }
  keep(refine_dipoles(reduced_, starts_[started_++], rough));
  return (round_ + static_cast<double>(started_) / static_cast<double>(starts_.size())) / parts;
}

void DipoleSearch::restart(const Vector& potentials) {
  problem_.data = problem_.weights * potentials;
  reduced_.data = problem_.data;
  round_ = 0;
  started_ = starts_.size();
  fits_.clear();
}

void DipoleSearch::extend_lattice() {
  const Index count = std::min<Index>(256, lattice_.cols() - lattice_done_);
  const Matrix leads = problem_.leads(lattice_.middleCols(lattice_done_, count));
  const Vector level = Vector::Ones(leads.rows());
  for (Index j = 0; j < count; ++j, ++lattice_done_) {
    const Matrix3 gram = weighted_gram(leads, j, level);
    const Matrix3 axes = unit_axes(gram, 1e-10 * gram.trace());
    for (Index a = 0; a < 3; ++a) {
      lattice_leads_.col(3 * lattice_done_ + a) = axes(0, a) * leads.col(3 * j) +
                                                  axes(1, a) * leads.col(3 * j + 1) +
                                                  axes(2, a) * leads.col(3 * j + 2);
    }
  }
}

void DipoleSearch::plan_round() {
  starts_.clear();
  started_ = 0;
  if (round_ == 0) {
    add_lattice_starts(Points(3, 0));
  } else if (round_ % 2 == 1) {
    for (const DipoleFit& fit : std::exchange(fits_, {})) {
      add_lattice_starts(fit.positions);
      add_split_starts(fit.positions);
    }
  } else {
    for (Index k = 0; k < best().positions.cols(); ++k) {
      add_lattice_starts(without_point(best().positions, k));
    }
  }
  ++round_;
}

void DipoleSearch::add_lattice_starts(const Points& others) {
  const Vector gains = gains_beside(reduced_, others, lattice_leads_);
  for (const Index j : local_maxima(lattice_, gains, 1.5 * spacing_, lattice_starts)) {
    starts_.push_back(with_point(others, lattice_.col(j)));
  }
}

void DipoleSearch::add_split_starts(const Points& others) {
  const anatomy::Conductor& head = *problem_.head;
  for (Index p = 0; p < others.size(); ++p) {
    const Vector3 middle = others.col(p / 3);
    const Vector3 half = 0.7 * spacing_ * Vector3::Unit(p % 3);
    starts_.push_back(with_point(others, head.keep_inside(middle + half)));
    starts_.back().col(p / 3) = head.keep_inside(middle - half);
  }
}

void DipoleSearch::keep(DipoleFit fit) {
  const auto same = std::find_if(fits_.begin(), fits_.end(), [&](const DipoleFit& other) {
    return covered(fit.positions, other.positions, spacing_ / 3) &&
           covered(other.positions, fit.positions, spacing_ / 3);
  });
  if (same != fits_.end()) {
    if (same->misfit <= fit.misfit) return;
    fits_.erase(same);
  }
  const auto worse = std::find_if(fits_.begin(), fits_.end(), [&](const DipoleFit& other) {
    return other.misfit > fit.misfit;
  });
  fits_.insert(worse, std::move(fit));
  if (fits_.size() > kept_fits) fits_.pop_back();
}

}  // namespace scalpfield::sources
