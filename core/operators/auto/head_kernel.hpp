#pragma once

#include "operators/series_fit.hpp"

namespace scalpfield::operators {

/// The head-informed spline with nothing fitted: dipoles of one strength all over `auto`'s outer
/// shells. It depends on `directions` only through the gaps between them.
SeriesFit head_kernel(const Points& directions);

/// Keeps the broadest maps far above the noise, so that they pass whatever data were fitted.
void free_low_degrees(SeriesFit& fit);

}  // namespace scalpfield::operators
