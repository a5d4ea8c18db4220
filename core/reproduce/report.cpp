#include "reproduce/report.hpp"

#include <cmath>

#include "base/message.hpp"

namespace scalpfield::reproduce {

void Report::compare(const std::string& name, double published, double tolerance, double ours) {
  comparisons.push_back(
      {name, ours, to_text(published), published, std::abs(ours - published) <= tolerance});
}

void Report::claim(const std::string& name, const std::string& printed, double ours, bool holds) {
  comparisons.push_back({name, ours, printed, std::nullopt, holds});
}

}  // namespace scalpfield::reproduce
