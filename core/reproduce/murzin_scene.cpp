#include "reproduce/murzin_scene.hpp"

#include <cmath>
#include <numbers>
#include <string>
#include <vector>

#include "anatomy/head_model.hpp"

namespace scalpfield::reproduce::murzin {
namespace {

constexpr Index electrode_count = 122;
/// One vertex of the cortex in this many is scanned.
constexpr Index thinning = 5;

Matrix leads_across(const anatomy::Conductor& head, const anatomy::Mesh& cortex,
                    const Points& normals, const std::vector<Index>& vertices) {
  Matrix leads(electrode_count, std::ssize(vertices));
  for (Index j = 0; j < leads.cols(); ++j) {
    const Vector3 inside = head.keep_inside(cortex.vertices.col(vertices[j]));
    leads.col(j) = head.lead_field(inside) * Vector(normals.col(vertices[j]));
  }
  return leads;
}

/// Near the middle of one side, a vertex that faces upwards, as the top of the temporal lobe does.
Index auditory_vertex(const anatomy::Mesh& cortex, const Points& normals, double side) {
  const anatomy::Box box = anatomy::bounds_of(cortex.vertices);
  const Vector3 target =
      box.middle() + Vector3(0.4 * side, 0, -0.1).cwiseProduct(box.high - box.low);
  const auto cost = [&](Index i) {
    return (cortex.vertices.col(i) - target).norm() - 0.02 * normals(2, i);
  };
  Index best = 1;
  for (Index i = 1; i < cortex.size(); ++i) {
    if (i % thinning != 0 && cost(i) < cost(best)) best = i;
  }
  return best;
}

double power_about_average(const Matrix& potentials) {
  double power = 0;
  for (Index t = 0; t < potentials.cols(); ++t) {
    power += (potentials.col(t).array() - potentials.col(t).mean()).square().sum();
  }
  return power;
}

}  // namespace

Scene auditory_scene() {
  anatomy::HeadRequest request;
  request.kind = anatomy::ModelKind::bem;
  request.vertices = 642;
  request.electrodes = request.sphere.radius * operators::spiral_directions(electrode_count, -0.35);
  const anatomy::HeadModel model = anatomy::build_head(request);
  const auto head = anatomy::conductor_of(model);
  const anatomy::Mesh& cortex = model.cortex;
  const Points normals = anatomy::vertex_normals(cortex);

  std::vector<Index> scanned;
  for (Index i = 0; i < cortex.size(); i += thinning) scanned.push_back(i);
  const std::vector<Index> active{auditory_vertex(cortex, normals, -1),
                                  auditory_vertex(cortex, normals, 1)};
  return {{std::vector<std::string>(electrode_count), request.electrodes},
          operators::pick_columns(cortex.vertices, scanned),
          leads_across(*head, cortex, normals, scanned),
          operators::pick_columns(cortex.vertices, active),
          leads_across(*head, cortex, normals, active)};
}

Run simulate_run(const Scene& scene, Random& random) {
  constexpr Index samples = 250;
  constexpr Index noise_dipoles = 200;
  Vector course(samples);
  for (Index t = 0; t < samples; ++t) {
    course(t) = std::numbers::sqrt2 * std::sin(2 * std::numbers::pi * static_cast<double>(t) / 25);
  }
  Matrix leads(electrode_count, noise_dipoles);
  for (Index j = 0; j < noise_dipoles; ++j) {
    leads.col(j) = scene.leads.col(random.below(static_cast<int>(scene.leads.cols())));
  }
  Matrix courses(noise_dipoles, samples);
  for (Index i = 0; i < courses.size(); ++i) courses(i) = random.normal();
  const Matrix noise = leads * courses;
  const Vector pattern = scene.source_leads.col(0) + scene.source_leads.col(1);
  Matrix data = pattern * course.transpose();
  const double decibels = random.uniform(12, 16);
  data += std::sqrt(power_about_average(data) / power_about_average(noise)) *
          std::pow(10, -decibels / 20) * noise;
  const Matrix products = data * data.transpose();
  const Vector sums = data * course;
  return {products / samples, sums / samples};
}

}  // namespace scalpfield::reproduce::murzin
