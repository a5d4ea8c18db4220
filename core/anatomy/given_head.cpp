#include "anatomy/given_head.hpp"

#include <algorithm>
#include <cmath>

#include "anatomy/alignment.hpp"
#include "anatomy/decimation.hpp"
#include "anatomy/derived_layers.hpp"
#include "anatomy/surface_checks.hpp"
#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield::anatomy {
namespace {

constexpr std::array<SurfaceName, 3> layer_names{
    {{"inner skull", "innerSkull"}, {"outer skull", "outerSkull"}, {"scalp", "scalp"}}};
constexpr int most_cortex_vertices = 20'484;

/// Layers are numbered from the brain outwards. Costs are in milliseconds.
class GivenHead {
 public:
  GivenHead(HeadRequest& request, HeadModel& head, BemProblem& problem)
      : request_(request),
        head_(head),
        problem_(problem),
        given_{&request.given.inner_skull, &request.given.outer_skull, &request.given.scalp},
        drawn_{&head.inner_skull, &head.outer_skull, &head.scalp} {}

  /// The checks come before the alignment, so that errors name places as the files have them.
  void plan(Steps& steps) {
    int innermost = 2;
    for (int layer = 2; layer >= 0; --layer) {
      if (!has(layer)) continue;
      steps.once(cost(layer, 3), [this, layer] {
        *given_[layer] = checked_closed(*given_[layer], layer_names[layer], head_.warnings);
      });
      steps.once(cost(layer, 3), [this, layer] { fine_[layer].emplace(*given_[layer]); });
      plan_crossing(steps, layer, layer);
      if (layer < 2) plan_nesting(steps, layer, innermost);
      innermost = layer;
    }
    if (!request_.given.cortex.empty()) plan_cortex(steps, innermost);
    steps.once(20 + cost(2, 4), [this] { align(); });
    for (int layer = 0; layer < 3; ++layer) {
      if (given_[layer]->size() > request_.vertices) plan_thinning(steps, layer);
    }
    steps.once(5 + cost(2, 4), [this] { move_to_head_frame(); });
    steps.once(50, [this] { derive_skull(); });
    steps.once(20, [this] { keep_layers_apart(); });
    steps.once(40, [this] { derive_cortex(); });
  }

 private:
  bool has(int layer) const { return !given_[layer]->empty(); }
  double cost(int layer, double microseconds) const {
    return given_[layer]->size() * microseconds / 1000;
  }

  void plan_crossing(Steps& steps, int first, int second) {
    CrossingSearch search(layer_names[first], layer_names[second]);
    steps.repeat(cost(first, first == second ? 8 : 2), [=, this]() mutable {
      return search.advance(fine_[first]->mesh(), *fine_[second], head_.warnings);
    });
  }

  void plan_nesting(Steps& steps, int inner, int outer) {
    plan_crossing(steps, inner, outer);
    plan_crossing(steps, outer, inner);
    steps.once(10, [=, this] {
      check_nested(*given_[inner], layer_names[inner], *fine_[outer], layer_names[outer]);
    });
  }

  void plan_cortex(Steps& steps, int cover) {
    Mesh* cortex = &request_.given.cortex;
    steps.once(cortex->size() * 1e-3, [=, this] {
      check_surface(*cortex, {"cortex", "cortex"});
      head_.cortex = *cortex;
    });
    if (cortex->size() > 2 * most_cortex_vertices) {
      steps.once(cortex->size() * 1e-3, [=, this] {
        decimation_.emplace(compacted(*cortex), most_cortex_vertices,
                            [](const Vector3&) { return 1.0; });
      });
      steps.repeat(cortex->size() * 0.01, [this] { return decimation_->advance(); });
      steps.once(5, [=, this] { head_.cortex = finish_thinning("cortex", cortex->size()); });
    }
    steps.once(100, [=, this] {
      check_cortex(head_.cortex, *fine_[cover], layer_names[cover], head_.warnings);
    });
  }

  void align() {
    const Cap cap{request_.electrodes, request_.sphere, request_.fiducials};
    const GivenAnatomy& given = request_.given;
    const bool guessed =
        !given.shares_frame.has_value() && !given.fiducials && lies_on(*fine_[2], cap);
    if (guessed) {
      head_.warnings.emplace_back(
          "The electrodes lie on the scalp as they are, so their frame is kept.");
    }
    alignment_ = given.shares_frame.value_or(guessed)
                     ? align_in_place(*fine_[2], cap)
                     : align_by_fiducials(*fine_[2], given.fiducials, cap);
    if (given.fiducials && alignment_.fiducials && has(0)) {
      // A scalp without a face cannot show this, but the brain is always above the ears.
      const Vector3 brain = head_frame_of(*given.fiducials).apply(centroid(*given_[0]));
      if (brain.z() < -0.01) refuse_swapped_ears();
    }
    head_.warnings.insert(head_.warnings.end(), alignment_.warnings.begin(),
                          alignment_.warnings.end());
  }

  /// The face and neck carry little current, so their triangles may be large.
  Sizing sizing_of(int layer) const {
    if (layer < 2) return [](const Vector3&) { return 1.0; };
    const Mesh& scalp = *given_[2];
    const Sphere cranium =
        cranium_of(SurfaceIndex({alignment_.pose.apply_to_all(scalp.vertices), scalp.triangles}));
    return [centre = alignment_.pose.undo(cranium.centre),
            near = 1.1 * cranium.radius](const Vector3& point) {
      return std::clamp((point - centre).squaredNorm() / (near * near), 1.0, 3.0);
    };
  }

  void plan_thinning(Steps& steps, int layer) {
    constexpr int passes = 8;
    steps.once(cost(layer, 3), [=, this] {
      decimation_.emplace(*given_[layer], request_.vertices, sizing_of(layer));
    });
    steps.repeat(cost(layer, 10), [this] { return decimation_->advance(); });
    steps.repeat(50, [=, this, pass = 0]() mutable {
      decimation_->relax(*fine_[layer]);
      if (++pass < passes) return static_cast<double>(pass) / passes;
      problem_.surfaces[layer] = finish_thinning(layer_names[layer].text, given_[layer]->size());
      if (problem_.surfaces[layer].size() < 1.2 * request_.vertices) return 1.0;
      throw Error(
          ErrorCode::bad_geometry,
          message("The ", layer_names[layer].text, " is too tangled to thin below ",
                  problem_.surfaces[layer].size(), " vertices. Smooth it, and fill its tunnels."),
          layer_names[layer].setting);
    });
  }

  Mesh finish_thinning(const char* name, int before) {
    Mesh mesh = decimation_->result();
    decimation_.reset();
    head_.warnings.push_back(
        message("The ", name, " was decimated from ", before, " to ", mesh.size(), " vertices."));
    return mesh;
  }

  void move_to_head_frame() {
    const auto moved = [&](const Mesh& mesh) {
      return Mesh{alignment_.pose.apply_to_all(mesh.vertices), mesh.triangles};
    };
    for (int layer = 0; layer < 3; ++layer) {
      Mesh& solved = problem_.surfaces[layer];
      *drawn_[layer] = moved(*given_[layer]);
      solved = solved.empty() ? *drawn_[layer] : moved(solved);
      fine_[layer].reset();
    }
    head_.cortex = moved(head_.cortex);
    head_.electrodes = problem_.electrodes = alignment_.electrodes;
    head_.fiducials = alignment_.fiducials;
  }

  void derive_skull() {
    auto& [inner, outer, skin] = problem_.surfaces;
    const SurfaceIndex scalp(skin);
    if (!has(0)) {
      head_.inner_skull = inner =
          derive_inner_skull(scalp, SurfaceIndex(has(1) ? outer : skin), has(1) ? 0.006 : 0.012,
                             head_.cortex, divisions_for(request_.vertices));
      head_.warnings.push_back(
          message("No inner skull was given, so one was made about ",
                  has(1) ? "6 mm under the outer skull" : "12 mm under the scalp",
                  ", with a generated floor."));
    }
    if (!has(1)) {
      head_.outer_skull = outer = derive_outer_skull(inner, scalp);
      head_.warnings.emplace_back(
          "No outer skull was given, so one was made halfway from the inner skull to the scalp, "
          "and at most 7 mm out.");
    }
  }

  /// Thinning can make near surfaces cross.
  void keep_layers_apart() {
    for (int layer = 1; layer < 3; ++layer) {
      const Mesh& inner = problem_.surfaces[layer - 1];
      Mesh& outer = problem_.surfaces[layer];
      if (!separate(inner, outer, 0.001)) continue;
      head_.warnings.push_back(message("The ", layer_names[layer].text, " was moved out where it ",
                                       "came within 1 mm of the ", layer_names[layer - 1].text,
                                       "."));
      const SurfaceIndex above(outer);
      const auto pierces = [&](const Triangle& t) {
        return above.pierced_by(inner.corners(t)).has_value();
      };
      if (std::none_of(inner.triangles.begin(), inner.triangles.end(), pierces)) continue;
      throw Error(ErrorCode::bad_geometry,
                  message("With ", outer.size(), " vertices, the ", layer_names[layer].text,
                          " crosses the ", layer_names[layer - 1].text, ". Allow more vertices."),
                  "vertices");
    }
  }

  void derive_cortex() {
    if (!head_.cortex.empty()) return;
    head_.cortex = cortex_in_skull(SurfaceIndex(problem_.surfaces[0]));
    head_.warnings.emplace_back("No cortex was given, so a generated one stands in for it.");
  }

  HeadRequest& request_;
  HeadModel& head_;
  BemProblem& problem_;
  std::array<Mesh*, 3> given_;
  std::array<Mesh*, 3> drawn_;
  std::array<std::optional<SurfaceIndex>, 3> fine_;
  std::optional<Decimation> decimation_;
  Alignment alignment_;
};

}  // namespace

int divisions_for(int vertices) { return static_cast<int>(std::sqrt((vertices - 2) / 10.0)); }

void plan_given_head(Steps& steps, HeadRequest& request, HeadModel& head, BemProblem& problem) {
  if (request.given.scalp.empty()) {
    throw Error(ErrorCode::invalid_argument,
                "A skull or cortex was given without its scalp, so the electrodes have nothing to "
                "sit on. Give the scalp too.",
                "scalp");
  }
  const auto work = std::make_shared<GivenHead>(request, head, problem);
  work->plan(steps);
  steps.once(0, [work] {});  // owns it until its stages are done
}

}  // namespace scalpfield::anatomy
