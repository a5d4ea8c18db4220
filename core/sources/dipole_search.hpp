#pragma once

#include <vector>

#include "sources/dipole_fit.hpp"

namespace scalpfield::sources {

/// Finds the best few dipoles with no first guess, in short steps.
///
/// It adds one dipole at a time to each of the best fits so far: at the points of a coarse lattice
/// that explain most of the residual, or by splitting a dipole in two, which finds close pairs.
/// Every start is refined. Then each dipole in turn is taken out and sought again.
class DipoleSearch {
 public:
  /// Throws unless `count` is 1 to 4 and the problem has enough rows to determine that many.
  DipoleSearch(DipoleProblem problem, int count);

  /// Does a step, and gives the fraction done. best() is the answer once that is 1.
  double advance();
  /// Starts afresh on one finite frame of potentials, keeping only the lattice's lead fields.
  void restart(const Vector& potentials);
  const DipoleFit& best() const { return fits_.front(); }
  const DipoleProblem& problem() const { return problem_; }

 private:
  void extend_lattice();
  void plan_round();
  void add_lattice_starts(const Points& others);
  void add_split_starts(const Points& others);
  void keep(DipoleFit fit);

  DipoleProblem problem_;
  DipoleProblem reduced_;  ///< with only the strongest frames
  int rounds_;
  double spacing_;
  Points lattice_;
  Matrix lattice_leads_;  ///< orthonormal at each point
  Index lattice_done_ = 0;
  int round_ = 0;
  std::vector<Points> starts_;
  std::size_t started_ = 0;
  std::vector<DipoleFit> fits_;  ///< distinct, the best first
};

}  // namespace scalpfield::sources
