#include "geometry/head_frame.hpp"

#include <algorithm>
#include <cmath>

#include "base/message.hpp"
#include "base/quantile.hpp"
#include "geometry/axes.hpp"
#include "geometry/labels.hpp"
#include "geometry/sphere.hpp"

namespace scalpfield {
namespace {

template <class Change>
void change_positions(Montage& montage, const Change& change) {
  for (auto* list : {&montage.electrodes, &montage.fiducials}) {
    const Points before = positions_of(*list);
    for (Index i = 0; i < before.cols(); ++i) {
      const Vector3 moved = change(Vector3(before.col(i)));
      (*list)[i].position = {moved.x(), moved.y(), moved.z()};
    }
  }
  const Vector3 origin = change(Vector3(montage.origin.data()));
  montage.origin = {origin.x(), origin.y(), origin.z()};
}

const Electrode* find_fiducial(const Montage& montage, std::string_view name) {
  const auto found = std::find_if(montage.fiducials.begin(), montage.fiducials.end(),
                                  [&](const Electrode& point) { return point.label == name; });
  return found == montage.fiducials.end() ? nullptr : &*found;
}

void separate_fiducials(Montage& montage) {
  // Without the ears beside it, Nz is the 10-10 electrode of that name.
  const bool has_ears =
      std::any_of(montage.electrodes.begin(), montage.electrodes.end(),
                  [](const Electrode& point) { return fiducial_name(point.label) == "LPA"; });
  std::vector<Electrode> electrodes;
  for (Electrode& point : montage.electrodes) {
    const std::string name = fiducial_name(point.label);
    if (upper_case(point.label) == "INI" || upper_case(point.label) == "INION") continue;
    if (name.empty() || (!has_ears && upper_case(point.label) == "NZ")) {
      electrodes.push_back(std::move(point));
    } else if (find_fiducial(montage, name) == nullptr) {
      montage.fiducials.push_back({name, point.position});
    }
  }
  montage.electrodes = std::move(electrodes);
}

/// Some files of EGI's nets list the reference twice. Cz also answers to its number.
void drop_numbered_vertex(std::vector<Electrode>& electrodes) {
  const auto vertex = std::find_if(electrodes.begin(), electrodes.end(),
                                   [](const Electrode& point) { return point.label == "Cz"; });
  if (vertex == electrodes.end() || electrodes.size() % 32 != 2) return;
  const Electrode twin{message("E", electrodes.size() - 1), vertex->position};
  std::erase_if(electrodes, [&](const Electrode& point) {
    return point.label == twin.label && point.position == twin.position;
  });
}

double length_of(const Position& position) { return Vector3(position.data()).norm(); }

/// Writers put 0, 0, 0 for "no position", and a unit vector for a site looked up afterwards.
void repair_placeholders(Montage& montage) {
  std::vector<double> lengths;
  std::vector<std::string> dropped;
  lengths.reserve(montage.electrodes.size());
  for (const Electrode& point : montage.electrodes) lengths.push_back(length_of(point.position));
  const double usual = quantile(lengths, upper_middle);
  std::erase_if(montage.electrodes, [&](const Electrode& point) {
    if (length_of(point.position) == 0) dropped.push_back(point.label);
    return length_of(point.position) == 0;
  });
  if (!dropped.empty()) {
    montage.warnings.push_back(message(montage.name, " has 0, 0, 0 for ", list_names(dropped),
                                       ", which is taken as no position."));
  }
  if (usual < 50 || lengths.back() > 1.003 * usual) return;
  change_positions(montage, [&](const Vector3& point) {
    return Vector3(std::abs(point.norm() - 1) < 0.003 ? usual * point.normalized() : point);
  });
}

/// False if the fiducials do not settle the axes.
bool align_by_fiducials(Montage& montage) {
  if (montage.fiducials.size() < 3) return false;
  const auto at = [&](const char* name) {
    return Vector3(find_fiducial(montage, name)->position.data());
  };
  const std::optional<Frame> frame =
      fiducial_frame(at("Nz"), at("LPA"), at("RPA"), positions_of(montage.electrodes));
  if (!frame) return false;
  // An idealised cap keeps its centre at the origin, and a slight tilt is its convention.
  const bool ideal = common_radius(positions_of(montage.electrodes)).has_value();
  if (ideal && frame->axes.trace() > 2.9) return true;
  const Vector3 origin = ideal ? Vector3::Zero() : frame->origin;
  change_positions(montage,
                   [&](const Vector3& point) { return Vector3(frame->axes * (point - origin)); });
  montage.warnings.push_back(
      message("The axes of ", montage.name, " were set by its nasion and preauricular points."));
  return true;
}

void align_axes(Montage& montage, bool axes_known) {
  axes_known = align_by_fiducials(montage) || axes_known;
  const std::optional<LabelledDirections> known = labelled_directions(montage.electrodes);
  if (!known) {
    if (axes_known) return;
    montage.warnings.push_back(message("Nothing in ", montage.name, " tells its axes, so x is ",
                                       "taken to the right ear, y to the nose and z up."));
    return;
  }
  const Matrix axes = axes_from_labels(*known);
  if (!axes.isIdentity()) {
    change_positions(montage, [&](const Vector3& point) { return Vector3(axes * point); });
    montage.warnings.push_back(message("Going by its labels, ", montage.name, " has ",
                                       describe_axes(axes), ", so it was turned to match."));
  }
  if (const double misfit = mean_angle(axes, *known); misfit > 20) {
    montage.warnings.push_back(message("The electrodes of ", montage.name, " are on average ",
                                       std::lround(misfit), "° from the usual places of their ",
                                       "labels. Check them on the head."));
  }
}

struct LengthUnit {
  const char* name;
  double metres;
};
constexpr LengthUnit length_units[] = {
    {"metres", 1}, {"centimetres", 0.01}, {"millimetres", 0.001}};

void apply_unit(Montage& montage, const LengthUnit& unit, const std::string& evidence) {
  change_positions(montage, [&](const Vector3& point) { return Vector3(point * unit.metres); });
  if (evidence.empty()) return;
  montage.warnings.push_back(
      message("The positions in ", montage.name, " are taken as ", unit.name, ", ", evidence, "."));
}

/// A grid or a patch shows no head to measure. It is over half a millimetre and under half a metre
/// wide, which tells metres from millimetres.
void scale_patch(Montage& montage, const FrameHints& hints) {
  if (hints.metres_per_unit) return apply_unit(montage, {"", *hints.metres_per_unit}, "");
  const bool small = spread_of(positions_of(montage.electrodes)) < 0.2;
  apply_unit(montage, length_units[small ? 0 : 2], "from their extent");
}

/// From a premature baby's to well over an adult's.
bool is_head_radius(double metres) { return metres >= 0.035 && metres <= 0.16; }

void scale_head(Montage& montage, const FrameHints& hints) {
  const Points points = positions_of(montage.electrodes);
  const std::optional<double> ideal = common_radius(points);
  const std::optional<Sphere> sphere = ideal ? Sphere{Vector3::Zero(), *ideal} : fit_sphere(points);
  // Too few to fit, electrodes still tell the head's size if the origin is near its middle.
  const Vector lengths = points.colwise().norm().transpose();
  if (!sphere && lengths.minCoeff() < 0.6 * lengths.maxCoeff()) return scale_patch(montage, hints);
  const double radius = sphere ? sphere->radius : lengths.mean();
  if (const auto stated = hints.metres_per_unit) {
    // Animals' heads are small, so a stated unit is doubted only where it is absurd.
    if (!sphere || (radius * *stated > 0.003 && radius * *stated < 0.3)) {
      return apply_unit(montage, {"", *stated}, "");
    }
  }
  for (const LengthUnit& unit : length_units) {
    if (!is_head_radius(radius * unit.metres)) continue;
    if (sphere && !ideal && !tells_head_size(points, *sphere)) {
      return apply_unit(montage, unit, "from their curve");
    }
    return apply_unit(
        montage, unit,
        message("which makes the head's radius ", std::lround(radius * unit.metres * 1000), " mm"));
  }
  if (!sphere) return scale_patch(montage, hints);
  change_positions(montage, [&](const Vector3& point) {
    return Vector3(nominal_radius * (ideal ? point.normalized() : Vector3(point / radius)));
  });
  montage.warnings.push_back(message("The positions in ", montage.name, " have no real size, so ",
                                     "the head's radius is taken as 92 mm."));
}

}  // namespace

Montage to_head_frame(Montage montage, const FrameHints& hints) {
  separate_fiducials(montage);
  drop_numbered_vertex(montage.electrodes);
  if (montage.electrodes.empty()) return montage;
  // A flat grid may well have a corner at the origin.
  const Points given = positions_of(montage.electrodes);
  if (!is_flat(given) || spread_of(given) == 0) repair_placeholders(montage);
  if (montage.electrodes.empty()) return montage;
  if (is_flat(positions_of(montage.electrodes))) {
    scale_patch(montage, hints);
  } else {
    align_axes(montage, hints.axes_known);
    scale_head(montage, hints);
  }
  return montage;
}

std::optional<double> label_misfit(const std::vector<Electrode>& electrodes) {
  const std::optional<LabelledDirections> known = labelled_directions(electrodes);
  if (!known) return std::nullopt;
  return mean_angle(Matrix::Identity(3, 3), *known);
}

}  // namespace scalpfield
