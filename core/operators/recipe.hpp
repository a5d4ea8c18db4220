#pragma once

#include <map>
#include <optional>
#include <vector>

#include "io/meshes/mesh.hpp"
#include "operators/series_fit.hpp"

namespace scalpfield::operators {

// The bindings pass each enum as its place in the list of the same name in settings/operator.ts.
enum class Quantity {
  csd,
  laplacian,
  field,
  normal_field,
  biharmonic,
  cortical,
  smoothed,
  potential
};
enum class Method { automatic, head, spherical, thin_plate, new_orleans, gaussian, hjorth, grid };
enum class Preset { mne, csd_toolbox, erplab, fieldtrip, cohen };
enum class Shape { sphere, ellipsoid, scalp };
enum class CorticalEstimate { taylor_1, taylor_2, nunez, exact };
enum class LayerModel { scalp, ecog };

struct Tissue {
  double thickness;     ///< metres
  double conductivity;  ///< S/m
};
/// From the electrodes inwards.
using Tissues = std::vector<Tissue>;

struct CorticalRecipe {
  CorticalEstimate estimate = CorticalEstimate::taylor_1;
  LayerModel model = LayerModel::scalp;
  Tissues layers = {};  ///< in place of the model
  std::map<Index, Tissues> electrode_layers = {};
  double damping = 0.01;
};

/// Which operator to build; docs/operators.md describes each part. Lengths are in metres. What is
/// left empty gets its default, and comes back filled in with the operator.
struct Recipe {
  Quantity quantity = Quantity::csd;
  Method method = Method::spherical;
  std::optional<int> order = {};
  std::optional<int> terms = {};
  std::optional<double> lambda = {};
  std::optional<double> df = {};
  bool gcv = false;
  std::optional<double> radius = {};
  std::optional<double> spread = {};
  double omega = 0.01;
  Shape surface = Shape::sphere;
  TriangleMesh scalp = {};
  int step = 1;
  double anisotropy = 1.5;
  std::optional<Preset> preset = {};
  CorticalRecipe cortical = {};
  bool average_reference = false;
  std::vector<Index> reference = {};
  /// Of the automatic and head methods: given, it is used in place of their own.
  std::optional<SeriesFit> fit = {};
};

}  // namespace scalpfield::operators
