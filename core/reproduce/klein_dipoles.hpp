#pragma once

// Klein & Carney (1995): two dipoles in a half-sphere, fitted as if it were a whole one.

#include "reproduce/report.hpp"

namespace scalpfield::reproduce {

/// Where mirrored pairs are found.
Report klein_figure_3();
/// Their median errors.
Report klein_figure_4();
/// The errors against the dipoles' separation.
Report klein_figure_5();
/// The errors for four references.
Report klein_figure_6();

}  // namespace scalpfield::reproduce
