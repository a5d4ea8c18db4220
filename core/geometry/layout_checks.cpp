#include "geometry/layout_checks.hpp"

#include <algorithm>
#include <cmath>

#include "base/message.hpp"
#include "geometry/matching.hpp"

namespace scalpfield {
namespace {

constexpr std::size_t fewest_electrodes = 4;
constexpr std::size_t fewest_for_detail = 20;
constexpr Index fewest_for_own_sphere = 16;

std::vector<Index> good_columns(const Placement& placement) {
  std::vector<Index> good;
  for (std::size_t i = 0; i < placement.labels.size(); ++i) {
    if (std::count(placement.bad.begin(), placement.bad.end(), placement.labels[i]) == 0) {
      good.push_back(static_cast<Index>(i));
    }
  }
  return good;
}

std::vector<std::string> unknown_labels(const Placement& placement) {
  std::vector<std::string> unknown;
  for (const Exclusion& exclusion : placement.excluded) {
    if (exclusion.reason.starts_with(no_position)) unknown.push_back(exclusion.label);
  }
  return unknown;
}

Error too_few(const Placement& placement, std::size_t good) {
  if (placement.labels.size() >= fewest_electrodes) {
    return {ErrorCode::no_positions,
            message("Only ", good, " placed channels are not marked bad, and a map needs ",
                    fewest_electrodes, ". Mark fewer as bad."),
            "bad"};
  }
  const std::vector<std::string> unknown = unknown_labels(placement);
  std::string text = placement.labels.empty()
                         ? "No channel has a position on the head"
                         : message("Only ", list_names(placement.labels), " can be placed");
  text += message(", and a map needs ", fewest_electrodes, ".");
  if (unknown.empty()) return {ErrorCode::no_positions, text + " Use a recording with more."};
  return {ErrorCode::no_positions,
          message(text, " The labels ", list_names(unknown, 6),
                  placement.montage.empty() ? " do not tell which cap this is"
                                            : " are not in " + placement.montage,
                  ". Choose a montage, give an electrode file, or assign the labels to sites."),
          "montage"};
}

std::optional<Error> find_coincident(const Placement& placement, std::span<const Index> good) {
  // About 0.1 mm on a head, and in proportion on a micro-grid.
  const double least = 1e-3 * spread_of(placement.positions);
  std::vector<std::string> pairs;
  for (std::size_t i = 0; i < good.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Vector3 gap = placement.positions.col(good[i]) - placement.positions.col(good[j]);
      if (gap.norm() > least + 1e-12) continue;
      pairs.push_back(placement.labels[good[j]] + " = " + placement.labels[good[i]]);
      break;
    }
  }
  if (pairs.empty()) return std::nullopt;
  return Error(ErrorCode::bad_geometry,
               message("Some electrodes of ", placement.montage, " are at the same position: ",
                       list_names(pairs, 6), ". Correct them, or mark one of each pair as bad."),
               "montage");
}

void refuse_flat(Placement& placement) {
  // A drawing of a cap has scalp names, midline ones too; an implanted grid has its own.
  const bool drawing = count_standard_sites(placement.sites) > std::ssize(placement.sites) / 2 &&
                       choose_cap(placement.sites) &&
                       std::any_of(placement.sites.begin(), placement.sites.end(), [](auto& site) {
                         return site.ends_with('z') || site.ends_with('Z');
                       });
  placement.planar = !drawing;
  placement.refusal =
      Error(ErrorCode::bad_geometry,
            message("The positions in ", placement.montage, " are a flat 2D layout, not points ",
                    "on a head. Give 3D positions or a built-in montage",
                    drawing ? "." : ", or use the grid method if this is an ECoG grid."),
            "montage");
}

/// C3 is central in the 10-20 system and frontal on a BioSemi cap, so a wrong montage matches a
/// few.
std::optional<Error> find_wrong_montage(const Placement& placement, const Montage& montage) {
  const std::size_t placed = placement.labels.size();
  const std::vector<std::string> unknown = unknown_labels(placement);
  if (unknown.size() < 3 * placed || montage.electrodes.size() < 3 * placed) {
    return std::nullopt;
  }
  return Error(ErrorCode::no_positions,
               message("Only ", placed, " channels are named in ", montage.name, ", and ",
                       list_names(unknown, 4), " are not, so it seems to be the wrong montage. ",
                       "Choose another, or give an electrode file."),
               "montage");
}

std::optional<Sphere> fit_head(const Points& points) {
  const std::optional<Sphere> sphere = fit_sphere(points);
  return sphere && tells_head_size(points, *sphere) ? sphere : std::nullopt;
}

void check_fit(Placement& placement) {
  std::vector<std::string> far;
  for (std::size_t i = 0; i < placement.labels.size(); ++i) {
    const Vector3 offset = placement.positions.col(static_cast<Index>(i)) - placement.sphere.centre;
    const double ratio = offset.norm() / placement.sphere.radius;
    if (ratio < 0.1) {
      placement.refusal =
          Error(ErrorCode::bad_geometry,
                message(placement.labels[i], " is at the centre of the head, not on the scalp. ",
                        "Correct its position, or leave it out."),
                "montage");
    }
    if (std::abs(ratio - 1) > 0.35) far.push_back(placement.labels[i]);
  }
  if (placement.sphere.radius < 0.03 || placement.sphere.radius > 0.16) {
    placement.warnings.push_back(message("The head's radius is ", placement.sphere.radius * 1000,
                                         " mm. Check that positions are in millimetres."));
  }
  if (far.empty()) return;
  placement.warnings.push_back(message("Far from the head's sphere: ", list_names(far),
                                       ". Check their positions and the sphere."));
}

}  // namespace

Sphere choose_sphere(Placement& placement, const Montage& montage) {
  const Points all = positions_of(montage.electrodes);
  if (all.cols() == 0) return {};
  if (const auto radius = common_radius(all)) {
    // Rounding must not turn the nominal 92 mm into 91.99999999999999.
    return {Vector3::Zero(), std::round(*radius * 1e12) / 1e12};
  }
  std::optional<Sphere> sphere;
  if (placement.positions.cols() >= fewest_for_own_sphere) sphere = fit_head(placement.positions);
  if (!sphere) sphere = fit_head(all);
  if (sphere) return *sphere;
  if (!is_flat(all)) {
    placement.warnings.push_back(message("The electrodes cover too little of the head to tell its ",
                                         "size, so a radius of 92 mm is assumed."));
  }
  return fit_sphere_of_radius(all, nominal_radius);
}

void check_layout(Placement& placement, const Montage& montage, bool by_name_alone) {
  const std::vector<Index> good = good_columns(placement);
  if (good.size() < fewest_electrodes) {
    placement.refusal = too_few(placement, good.size());
    return;
  }
  if (by_name_alone) placement.refusal = find_wrong_montage(placement, montage);
  if (!placement.refusal) placement.refusal = find_coincident(placement, good);
  if (placement.refusal) return;
  if (is_flat(positions_of(montage.electrodes))) {
    refuse_flat(placement);
    return;
  }
  check_fit(placement);
  if (good.size() < fewest_for_detail) {
    placement.warnings.push_back(
        message("With ", good.size(), " electrodes a Laplacian is coarse: it takes about ",
                fewest_for_detail, " to show more than the broadest features, and 64 for detail."));
  }
}

}  // namespace scalpfield
