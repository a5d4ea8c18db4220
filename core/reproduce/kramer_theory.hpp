#pragma once

// Kramer & Szeri (2004), sections III to IV-C.

#include "reproduce/report.hpp"

namespace scalpfield::reproduce {

Report kramer_coefficients();
Report kramer_figure_1();
Report kramer_figure_2();

}  // namespace scalpfield::reproduce
