#include "geometry/references.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "base/message.hpp"
#include "geometry/labels.hpp"

namespace scalpfield {
namespace {

std::string named_reference(const std::string& label) {
  const std::string reference = split_label(label).reference;
  return is_common_reference(reference) ? "" : reference;
}

bool is_ear(const std::string& site) {
  return site == "A1" || site == "A2" || site == "M1" || site == "M2";
}

}  // namespace

SharedReference find_shared_reference(std::span<const std::string> labels) {
  std::map<std::string, std::size_t> counts;
  std::vector<std::string> referred;
  bool only_ears = true;
  for (const std::string& label : labels) {
    const std::string reference = named_reference(label);
    ++counts[reference];
    if (reference.empty()) continue;
    referred.push_back(label);
    only_ears = only_ears && is_ear(reference);
  }
  if (referred.empty()) return {};
  const auto [commonest, count] =
      *std::max_element(counts.begin(), counts.end(),
                        [](const auto& a, const auto& b) { return a.second < b.second; });
  if (4 * count >= 3 * labels.size() || (commonest.empty() && count >= 4)) return {commonest, {}};
  const char* cause = only_ears ? " are measured against different ears, and the voltage between "
                                  "the ears would show as a false source along the midline. "
                                : " are bipolar: each is the difference of two electrodes, so it "
                                  "has no one place on the head. ";
  return {{},
          message("The channels ", list_names(referred, 4), cause,
                  "Export the recording again with one reference for all channels.")};
}

bool has_other_reference(const std::string& label, const SharedReference& shared) {
  const std::string reference = named_reference(label);
  return !reference.empty() && reference != shared.name;
}

}  // namespace scalpfield
