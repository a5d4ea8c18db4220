#pragma once

// Carvalhaes et al. (2014), Tables 4 to 6.

#include "reproduce/report.hpp"

namespace scalpfield::reproduce {

Report field_table_6();

}  // namespace scalpfield::reproduce
