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

/// Checks some triangles of `first` from `next` on, and gives the fraction done. `second` may be
/// the same surface. Only edges of `first` are tried, so two surfaces need a call each way.
double check_no_crossing(const Mesh& first, const SurfaceName& first_name,
                         const SurfaceIndex& second, const SurfaceName& second_name,
                         std::size_t& next);

/// For surfaces that do not cross.
void check_nested(const Mesh& inner, const SurfaceName& inner_name, const SurfaceIndex& outer,
                  const SurfaceName& outer_name);

/// A real cortex often grazes its skull, which is only a warning.
void check_cortex(const Mesh& cortex, const SurfaceIndex& cover, const SurfaceName& cover_name,
                  std::vector<std::string>& warnings);

}  // namespace scalpfield::anatomy
