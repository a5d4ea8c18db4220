#pragma once

#include "reproduce/report.hpp"

namespace scalpfield::reproduce {

/// Klein & Carney (1995): where the oblimax function of two sources has its maxima.
Report klein_figure_1();
/// How far from the true source the oblimax rotation ends.
Report klein_figure_2();

}  // namespace scalpfield::reproduce
