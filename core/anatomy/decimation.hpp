#pragma once

#include <functional>
#include <queue>

#include "anatomy/surface_index.hpp"

namespace scalpfield::anatomy {

/// How long the edges should be near a point, in any unit.
using Sizing = std::function<double(const Vector3&)>;

/// Thins a mesh to even triangles by collapsing its shortest edges, in steps. Holes, handles and
/// the rims of an open mesh are kept.
class Decimation {
 public:
  Decimation(const Mesh& mesh, int vertices, Sizing sizing);

  /// Does a step, and gives the fraction done. It ends early if no edge can go.
  double advance();
  /// Evens out the triangles once, keeping their corners on `original`.
  void relax(const SurfaceIndex& original);
  Mesh result() const;

 private:
  struct Candidate {
    float length;
    int from;
    int to;
    bool operator<(const Candidate& other) const { return length > other.length; }
  };

  std::vector<int> ring_of(int vertex) const;
  std::vector<int> triangles_on(int from, int to) const;
  Corners corners_of(const Triangle& triangle) const;
  float length_of(int from, int to) const;
  /// Whether the triangles at `vertex` keep their sides, but for those that also have `other`.
  bool may_move(int vertex, const Vector3& position, int other) const;
  void offer_edges(int vertex, int lowest);
  void collapse(int from, int to);
  void flip_if_better(int from, int to);

  Sizing sizing_;
  std::vector<Vector3> positions_;
  std::vector<double> sizes_;
  std::vector<Triangle> triangles_;       ///< one that is gone starts with -1
  std::vector<std::vector<int>> around_;  ///< each vertex's triangles
  std::priority_queue<Candidate> queue_;
  int offered_ = 0;  ///< vertices whose edges have been queued in this sweep
  int left_;
  int left_before_sweep_;
  int wanted_;
};

}  // namespace scalpfield::anatomy
