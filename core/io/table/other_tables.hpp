#pragma once

// Tables that could be read as samples, with nonsense for a result. Each function throws for one.

#include <span>
#include <string>
#include <string_view>

#include "io/table/header.hpp"
#include "io/table/plan.hpp"

namespace scalpfield {

/// A row for each electrode or each person. `rows` reach the end of the file.
void refuse_list(const std::string& file, std::span<const std::string_view> rows,
                 const TableParts& parts, const Dialect& dialect, bool in_rows);

/// One value a row, as in "time,channel,value". The columns of `plan` have names and looks.
void refuse_long_form(const TablePlan& plan, std::span<const std::string_view> lines);

}  // namespace scalpfield
