#include "anatomy/head_model.hpp"

#include <algorithm>
#include <cmath>

#include "anatomy/alignment.hpp"
#include "anatomy/bem_conductor.hpp"
#include "anatomy/derived_layers.hpp"
#include "anatomy/generated_cortex.hpp"
#include "anatomy/generated_head.hpp"
#include "anatomy/given_head.hpp"
#include "anatomy/spheres.hpp"
#include "anatomy/star_shape.hpp"
#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield::anatomy {
namespace {

bool has_meshes(const GivenAnatomy& given) {
  return !(given.scalp.empty() && given.outer_skull.empty() && given.inner_skull.empty() &&
           given.cortex.empty());
}

void warn_of_sphere(const HeadRequest& request, HeadModel& head) {
  head.warnings.emplace_back(
      "A sphere is not a real head. Positions are precise only within the model: the real source "
      "can be a centimetre or two away, and more when it is deep or low in the head.");
  if (has_meshes(request.given)) {
    head.warnings.emplace_back(
        "The meshes are not used: only the boundary element model takes them.");
  }
  if (head.kind != ModelKind::half_sphere) return;
  int raised = 0;
  for (Index i = 0; i < request.electrodes.cols(); ++i) {
    raised += request.electrodes(2, i) < head.origin.z() - 1e-4 ? 1 : 0;
  }
  if (raised == 0) return;
  head.warnings.push_back(message("The half-sphere has no scalp below its centre, so ", raised,
                                  " of the electrodes were raised to its rim."));
}

void build_sphere(const HeadRequest& request, HeadModel& head) {
  head.origin = request.sphere.centre;
  head.shells = request.shells;
  head.electrodes = request.electrodes;
  head.electrodes = Points(conductor_of(head)->electrodes());
  head.fiducials = request.fiducials;
  const bool half = head.kind == ModelKind::half_sphere;
  const auto shell = [&](double radius) {
    return shaped_sphere(16, [&](const Vector3& u) {
      const double floor = half && u.z() < 0 ? 1e-3 : 1;
      return Vector3(head.origin + radius * Vector3(u.x(), u.y(), floor * u.z()));
    });
  };
  const std::vector<head::Layer>& layers = head.shells.layers;
  const double brain = brain_radius_of(head.shells);
  const double scalp = head.shells.radius();
  head.scalp = shell(scalp);
  head.outer_skull =
      shell(layers.size() > 2 ? layers[layers.size() - 2].radius : (brain + scalp) / 2);
  head.inner_skull = shell(brain);
  head.cortex = cortex_in_sphere(brain, half);
  Pose centred;
  centred.shift = head.origin;
  head.cortex.vertices = centred.apply_to_all(head.cortex.vertices);
  warn_of_sphere(request, head);
}

void fit_generated(const HeadRequest& request, HeadModel& head, BemProblem& problem) {
  const Alignment alignment =
      align_generated(SurfaceIndex(generated_layers(20)[2]),
                      {request.electrodes, request.sphere, request.fiducials});
  const auto moved = [&](const Mesh& mesh) {
    return Mesh{alignment.pose.apply_to_all(mesh.vertices), mesh.triangles};
  };
  const std::array<Mesh, 3> layers = generated_layers(divisions_for(request.vertices));
  std::transform(layers.begin(), layers.end(), problem.surfaces.begin(), moved);
  head.electrodes = problem.electrodes = alignment.electrodes;
  head.fiducials = request.fiducials;
  head.inner_skull = problem.surfaces[0];
  head.outer_skull = problem.surfaces[1];
  head.scalp = moved(generated_scalp());
  head.cortex = moved(generated_cortex());
  head.warnings = alignment.warnings;
  head.warnings.emplace_back(
      "The head is generated and scaled to the electrodes. It is not this person's anatomy, so the "
      "real source can be a centimetre or more from a position in it.");
}

void check_bem_request(const HeadRequest& request) {
  if (request.vertices < 162 || request.vertices > 2562) {
    throw Error(ErrorCode::limit_exceeded,
                message("A layer cannot be solved with ", request.vertices,
                        " vertices. Choose from 162 to 2562."),
                "vertices");
  }
  for (const double conductivity : request.conductivities) {
    if (conductivity >= 1e-5 && conductivity <= 100) continue;
    throw Error(ErrorCode::invalid_argument,
                message("A conductivity of ", conductivity, " S/m is no tissue's. The brain and ",
                        "scalp have about 0.3, and the skull about 0.006."),
                "conductivities");
  }
}

void warn_if_coarse(const BemProblem& problem, HeadModel& head) {
  const auto& [inner, outer, scalp] = problem.surfaces;
  const int fewest = std::min({inner.size(), outer.size(), scalp.size()});
  if (fewest >= 600) return;
  head.warnings.push_back(message("With only ", fewest, " vertices in a layer, the lead fields of ",
                                  "shallow sources can be wrong by 10% or more."));
}

}  // namespace

struct HeadBuilder::Work {
  HeadRequest request;
  HeadModel head;
  BemProblem problem;
  Steps steps;
};

HeadBuilder::HeadBuilder(HeadRequest request) : work_(std::make_unique<Work>()) {
  Work* w = work_.get();
  w->request = std::move(request);
  w->head.kind = w->request.kind;
  if (w->request.kind != ModelKind::bem) {
    w->steps.once(1, [w] { build_sphere(w->request, w->head); });
    return;
  }
  check_bem_request(w->request);
  w->problem.conductivities = w->request.conductivities;
  if (has_meshes(w->request.given)) {
    plan_given_head(w->steps, w->request, w->head, w->problem);
  } else {
    w->steps.once(40, [] { generated_cortex(); });
    w->steps.once(30, [w] { fit_generated(w->request, w->head, w->problem); });
  }
  w->steps.once(0, [w] { warn_if_coarse(w->problem, w->head); });
  plan_bem(w->steps, w->problem, w->request.vertices, w->head.solution);
}

HeadBuilder::~HeadBuilder() = default;

double HeadBuilder::advance() { return work_->steps.advance(); }

const HeadModel& HeadBuilder::head() const { return work_->head; }

HeadModel build_head(HeadRequest request) {
  HeadBuilder builder(std::move(request));
  while (builder.advance() < 1) {
  }
  return builder.head();
}

std::unique_ptr<Conductor> conductor_of(const HeadModel& model) {
  if (model.kind == ModelKind::bem) return bem_conductor(model.solution, model.electrodes);
  return model.kind == ModelKind::half_sphere
             ? half_sphere_conductor(model.shells, model.origin, model.electrodes)
             : sphere_conductor(model.shells, model.origin, model.electrodes);
}

}  // namespace scalpfield::anatomy
