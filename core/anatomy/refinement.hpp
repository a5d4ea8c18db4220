#pragma once

#include "anatomy/surface_index.hpp"

namespace scalpfield::anatomy {

/// A closed mesh with each triangle cut in four, where the places and values of the new vertices
/// follow from the old ones by cubic interpolation along each edge.
///
/// Linear interpolation flattens every peak, and layers thinner than a triangle magnify that error.
/// Here each midpoint's value rises by 4/3 of the curve's height over the chord, which gives the
/// two straight halves the curve's own integral, as in Simpson's rule.
class Refinement {
 public:
  explicit Refinement(const Mesh& coarse);

  /// The coarse mesh's vertices come first.
  const Mesh& fine() const { return fine_; }
  /// Turns weights on the fine vertices into weights on the coarse ones that give the same sum.
  Vector gather(const Vector& fine_weights) const;
  /// The weights on the coarse vertices that give the value at a point of the coarse mesh.
  Vector interpolation(const SurfacePoint& point) const;

 private:
  struct Edge {
    int from;
    int to;
    Vector3 chord;
  };
  /// A vertex's gradient is the sum of its terms: weight * (value at other - its own value).
  struct GradientTerm {
    int vertex;
    int other;
    Vector3 weight;
  };

  void add_gradients(const Mesh& coarse);

  Mesh fine_;  ///< triangle 4t + 3 joins the midpoints of coarse triangle t
  int coarse_size_;
  std::vector<Edge> edges_;
  std::vector<GradientTerm> gradients_;
};

}  // namespace scalpfield::anatomy
