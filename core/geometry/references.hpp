#pragma once

#include <span>
#include <string>

namespace scalpfield {

/// What the labels say about the channels' reference.
struct SharedReference {
  std::string name;     ///< as split_label gives it; empty for none, REF, AVG and the like
  std::string refusal;  ///< why there is no shared one, or empty
};

/// A Laplacian needs potentials against one reference. It can spare a few odd channels, but not
/// repair a bipolar chain.
SharedReference find_shared_reference(std::span<const std::string> labels);

/// Whether `label` is measured against something other than the shared reference.
bool has_other_reference(const std::string& label, const SharedReference& shared);

}  // namespace scalpfield
