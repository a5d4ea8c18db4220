#pragma once

#include "base/moments.hpp"
#include "operators/series_fit.hpp"

namespace scalpfield::operators {

/// The head-informed spline: the potential is taken to come from random dipoles in a four-shell
/// head, whose strengths, and each channel's noise, are learnt from `moments`. `directions` are
/// unit vectors to the good electrodes, in the order of `moments`. Without data, or with flat data,
/// it is head_kernel().
SeriesFit fit_auto(const Points& directions, const Moments* moments);

}  // namespace scalpfield::operators
