#pragma once

// Kramer & Szeri (2004), section IV-D.

#include "reproduce/report.hpp"

namespace scalpfield::reproduce {

Report kramer_table_2();
Report kramer_table_3();

}  // namespace scalpfield::reproduce
