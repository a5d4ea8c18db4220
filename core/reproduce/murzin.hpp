#pragma once

#include "reproduce/report.hpp"

namespace scalpfield::reproduce {

/// Murzin et al. (2013), section 4: two fully correlated auditory sources in the boundary element
/// head, found from the potential and from its Laplacian, at each of several loadings.
Report murzin_comparison();

}  // namespace scalpfield::reproduce
