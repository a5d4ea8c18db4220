#pragma once

#include <array>
#include <vector>

namespace scalpfield {

struct TriangleMesh {
  std::vector<std::array<double, 3>> vertices;  ///< in metres
  std::vector<std::array<int, 3>> triangles;    ///< vertex numbers, counting from 0
};

}  // namespace scalpfield
