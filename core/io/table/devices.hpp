#pragma once

#include "io/table/plan.hpp"

namespace scalpfield {

/// Recognises a device's export, or applies `settings.board`, and corrects the roles, labels and
/// rate that the names alone gave. Asks for the board where the columns cannot be told without it.
void apply_device(TablePlan& plan, const Preamble& preamble, const ReadingSettings& settings);

}  // namespace scalpfield
