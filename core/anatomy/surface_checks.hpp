#pragma once

// Each check throws bad_geometry, naming the surface, the place in its own coordinates, and its
// setting.

#include <string>

#include "anatomy/surface_index.hpp"

namespace scalpfield::anatomy {

struct SurfaceName {
  const char* text;     ///< such as "inner skull"
  const char* setting;  ///< such as "innerSkull"
};

/// Of a head's size, with triangles of three different vertices that exist, and not inside out.
void check_surface(const Mesh& mesh, const SurfaceName& name);

/// Also closed, and wound one way. Gives it without unused vertices and, with a warning, without
/// the specks that segmentation leaves.
Mesh checked_closed(const Mesh& mesh, const SurfaceName& name, std::vector<std::string>& warnings);

/// Looks for edges of one surface that pass through another, or through itself. Two surfaces need a
/// search each way. Real surfaces have tiny folds in sharp hollows, so a few of those only warn.
class CrossingSearch {
 public:
  CrossingSearch(SurfaceName first, SurfaceName second) : first_(first), second_(second) {}

  /// Checks some triangles, and gives the fraction done. Give it the same meshes each time.
  double advance(const Mesh& first, const SurfaceIndex& second, std::vector<std::string>& warnings);

 private:
  SurfaceName first_;
  SurfaceName second_;
  std::size_t next_ = 0;
  double area_ = 0;
  double folded_area_ = 0;
  Vector3 fold_ = Vector3::Zero();
};

/// For surfaces that do not cross.
void check_nested(const Mesh& inner, const SurfaceName& inner_name, const SurfaceIndex& outer,
                  const SurfaceName& outer_name);

/// A real cortex often grazes its skull, which is only a warning.
void check_cortex(const Mesh& cortex, const SurfaceIndex& cover, const SurfaceName& cover_name,
                  std::vector<std::string>& warnings);

}  // namespace scalpfield::anatomy
