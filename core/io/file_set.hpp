#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/byte_source.hpp"

namespace scalpfield {

using SharedSource = std::shared_ptr<ByteSource>;

/// The files that were given together, and a way to look for more beside them.
struct FileSet {
  std::vector<SharedSource> files;
  /// Opens the file of this name in the same folder, or gives null. May be empty.
  std::function<SharedSource(const std::string& name)> open_beside;

  /// The companion called `name`, in any letter case and whatever folder `name` holds; or null.
  SharedSource find(std::string_view name) const;
};

/// "data.v2" for "data.v2.eeg".
std::string file_stem(std::string_view name);

}  // namespace scalpfield
