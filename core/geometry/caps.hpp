#pragma once

#include <span>
#include <string_view>

#include "geometry/montage.hpp"

namespace scalpfield {

enum class CapFamily { ten_twenty, biosemi, hydrocel };

/// A built-in montage.
struct Cap {
  std::string_view name;
  std::string_view description;
  CapFamily family;
  int size;  ///< the number in its name
};

std::span<const Cap> builtin_caps();

/// Ignores case and punctuation, and knows MNE-Python's names. Null if there is no such cap.
const Cap* find_cap(std::string_view name);

Montage cap_montage(const Cap& cap);

/// The montage of find_cap(name). Throws invalid_argument, listing the names, if there is none.
Montage builtin_montage(std::string_view name);

}  // namespace scalpfield
