#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/eeglab/inflated_source.hpp"
#include "io/eeglab/mat_array.hpp"

namespace scalpfield {

bool is_mat_file(std::string_view start);

/// The variables of a level 5 MAT-file, which MATLAB writes with -v6 and, compressed, with -v7.
class MatFile {
 public:
  /// Keeps the variables whose names are wanted. Refuses version 7.3, saying how to save it again.
  MatFile(const SharedSource& source, const std::function<bool(const std::string&)>& wanted);

  /// Passes through a part of the compressed variables, and returns the fraction done. Reading
  /// works without it, but then its first pass is one long step and no checksum is compared.
  double scan();

  const std::map<std::string, MatArray>& variables() const { return variables_; }

 private:
  std::map<std::string, MatArray> variables_;
  std::vector<std::shared_ptr<InflatedSource>> compressed_;
};

}  // namespace scalpfield
