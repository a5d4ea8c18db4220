#pragma once

// Carvalhaes & de Barros (2015), section 3.6.

#include "reproduce/studies.hpp"

namespace scalpfield::reproduce {

Report review_figure_6(const EeglabSample& sample);
Report review_figure_7(const EeglabSample& sample);
Report review_figure_9(const EeglabSample& sample);

}  // namespace scalpfield::reproduce
