#pragma once

#include "anatomy/mesh.hpp"
#include "anatomy/steps.hpp"

namespace scalpfield::anatomy {

struct BemProblem {
  std::array<Mesh, 3> surfaces;            ///< inner skull, outer skull, scalp: closed and nested
  std::array<double, 3> conductivities{};  ///< inside each, in S/m
  Points electrodes;                       ///< each takes the potential of the nearest scalp
};

/// An electrode's potential is a weighted sum of what the dipole would give, in an endless medium,
/// at some points around the brain: Σ transfer (probe - position)·moment / |probe - position|³.
struct BemSolution {
  Mesh boundary;    ///< the inner skull
  Points probes;    ///< outside it
  Matrix transfer;  ///< electrodes x probes, for µV per nA·m with lengths in metres
};

/// Adds the stages that solve `problem` by linear collocation, with the isolated-skull correction.
/// It is read when they run, and both arguments must outlive them. `vertices` is about how many a
/// layer will have, and the stages' costs are in milliseconds.
void plan_bem(Steps& steps, const BemProblem& problem, int vertices, BemSolution& solution);

}  // namespace scalpfield::anatomy
