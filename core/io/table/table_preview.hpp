#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/table/plan.hpp"

namespace scalpfield {

/// How the start of a table is read under some settings; see TablePreview in io/preview.ts.
struct TablePreview {
  TableLayout layout;
  TablePlan plan;  ///< with the channels' final labels
  std::optional<double> rate;
  std::optional<Error> question;
  std::vector<std::string> warnings;
  std::string shape;
};

/// Throws only if the file is no table at all.
TablePreview preview_table(const SharedSource& source, const FileSet& files,
                           const ReadingSettings& settings);

}  // namespace scalpfield
