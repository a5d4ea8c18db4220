#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "anatomy/bem.hpp"
#include "anatomy/conductor.hpp"
#include "anatomy/landmarks.hpp"
#include "geometry/sphere.hpp"
#include "head/layered_sphere.hpp"

namespace scalpfield::anatomy {

enum class ModelKind { sphere, half_sphere, bem };

/// A user's surfaces, all in one frame of their own. Any may be empty.
struct GivenAnatomy {
  Mesh scalp;
  Mesh outer_skull;
  Mesh inner_skull;
  Mesh cortex;
  std::optional<Fiducials> fiducials;  ///< in that frame
  /// Whether the electrodes are in that frame already. By default: if they lie on the scalp.
  std::optional<bool> shares_frame;
};

struct HeadRequest {
  ModelKind kind = ModelKind::sphere;
  Points electrodes;
  Sphere sphere;                       ///< fitted to the electrodes
  std::optional<Fiducials> fiducials;  ///< measured with the electrodes
  head::LayeredSphere shells;          ///< of the spheres
  // The rest is for the boundary elements.
  std::array<double, 3> conductivities{0.3, 0.006, 0.3};  ///< brain, skull and scalp, in S/m
  int vertices = 1002;                                    ///< a layer, at most
  GivenAnatomy given;                                     ///< none means the generated head
};

/// A head with electrodes on it, as a plain value in the head frame.
struct HeadModel {
  ModelKind kind = ModelKind::sphere;
  Vector3 origin = Vector3::Zero();  ///< a sphere's centre; zero for boundary elements
  head::LayeredSphere shells;        ///< of the spheres
  Points electrodes;                 ///< on the scalp
  Mesh scalp;
  Mesh outer_skull;
  Mesh inner_skull;  ///< the brain's boundary
  Mesh cortex;       ///< with vertex_normals(), a source space. It may come near the boundary
  BemSolution solution;
  std::optional<Fiducials> fiducials;
  std::vector<std::string> warnings;
};

/// Builds a head in short steps.
class HeadBuilder {
 public:
  explicit HeadBuilder(HeadRequest request);
  ~HeadBuilder();

  /// Does a step, and gives the fraction done. head() is whole once that is 1.
  double advance();
  const HeadModel& head() const;

 private:
  struct Work;
  std::unique_ptr<Work> work_;
};

/// All the steps at once.
HeadModel build_head(HeadRequest request);

/// Reads only the kind, origin, shells, electrodes and solution.
std::unique_ptr<Conductor> conductor_of(const HeadModel& model);

}  // namespace scalpfield::anatomy
