#include "head/scenario.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/message.hpp"
#include "head/simulation.hpp"

namespace scalpfield::head {
namespace {

/// Sensor noise is seeded anew for each block of frames, so that any window can be read alone.
constexpr std::int64_t noise_block = 16;

class Mixture final : public Recording {
 public:
  /// `weights` is sources x channels.
  Mixture(std::shared_ptr<Recording> courses, Matrix weights, RecordingInfo info, double noise = 0,
          std::uint32_t seed = 0)
      : courses_(std::move(courses)),
        weights_(std::move(weights)),
        info_(std::move(info)),
        sources_(weights_.rows()),
        noise_(noise),
        seed_(seed) {
    std::iota(sources_.begin(), sources_.end(), 0);
  }

  const RecordingInfo& info() const override { return info_; }
  const std::vector<Event>& events() const override { return courses_->events(); }

  void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
            std::span<double> out) override {
    Matrix activity(weights_.rows(), static_cast<Index>(count));
    if (activity.size() > 0) {
      courses_->read(sources_, start, count,
                     {activity.data(), static_cast<std::size_t>(activity.size())});
    }
    // A product for each value, so that its rounding does not depend on the window.
    double* target = out.data();
    for (Index i = 0; i < activity.cols(); ++i) {
      const double* noise = noise_ > 0 ? noise_at(start + i) : nullptr;
      for (const int channel : channels) {
        const double signal = weights_.col(channel).dot(activity.col(i));
        *target++ = noise == nullptr ? signal : signal + noise[channel];
      }
    }
  }

 private:
  const double* noise_at(std::int64_t sample) {
    if (sample / noise_block != block_) {
      block_ = sample / noise_block;
      Random random = stream_of(seed_, Stream::sensors, block_);
      draws_.resize(noise_block * weights_.cols());
      for (double& draw : draws_) draw = noise_ * random.normal();
    }
    return draws_.data() + sample % noise_block * weights_.cols();
  }

  std::shared_ptr<Recording> courses_;
  Matrix weights_;
  RecordingInfo info_;
  std::vector<int> sources_;
  double noise_;
  std::uint32_t seed_;
  std::int64_t block_ = -1;
  std::vector<double> draws_;
};

Dipoles all_dipoles(const Scenario& scenario) {
  if (scenario.background <= 0) return scenario.dipoles;
  Random random = stream_of(scenario.seed, Stream::places);
  const double outer = std::min(0.7 * scenario.head.radius(), 0.9 * scenario.head.brain_radius());
  const Dipoles more = random_dipoles(background_dipoles, outer / 2, outer, random);
  Dipoles all = scenario.dipoles;
  const Index own = all.positions.cols();
  all.positions.conservativeResize(3, own + background_dipoles);
  all.moments.conservativeResize(3, own + background_dipoles);
  for (Index j = 0; j < background_dipoles; ++j) {
    all.positions.col(own + j) = more.positions.col(j);
    all.moments.col(own + j) = scenario.background * more.moments.col(j).normalized();
  }
  return all;
}

/// directions x dipoles. A half sphere's floor acts as each dipole's mirror image.
Matrix field_along(const Scenario& scenario, Quantity quantity, const Points& directions) {
  Dipoles dipoles = all_dipoles(scenario);
  Matrix field = lead_field(scenario.head, quantity, dipoles, directions);
  if (!scenario.half) return field;
  dipoles.positions.row(2) *= -1;
  dipoles.moments.row(2) *= -1;
  return field + lead_field(scenario.head, quantity, dipoles, directions);
}

/// Minus the potential's slope, by central differences. θ and φ are those of the `stated` places,
/// as an operator's are: near the vertex they turn quickly with an electrode's misplacement.
Matrix tangential_field(const Scenario& scenario, const Points& directions, const Points& stated) {
  constexpr double angle = 1e-5;
  Points around(3, 4 * directions.cols());
  for (Index i = 0; i < around.cols(); ++i) {
    const Vector3 middle = directions.col(i / 4);
    const Tangents along = tangents_of(stated.col(i / 4));
    const Vector3 step = (i % 2 == 0 ? -angle : angle) * (i % 4 < 2 ? along.theta : along.phi);
    around.col(i) = (middle + step).normalized();
  }
  const Matrix potential = field_along(scenario, Quantity::potential, around);
  const double centimetres = 2 * angle * 100 * scenario.head.radius();
  Matrix field(potential.rows() / 2, potential.cols());
  for (Index i = 0; i < field.size(); ++i) {
    field.data()[i] = (potential.data()[2 * i] - potential.data()[2 * i + 1]) / centimetres;
  }
  return field;
}

/// sources x channels. What lies under a half sphere is raised to its rim.
Matrix weights_of(const Scenario& scenario, Truth truth, Points directions, const Points& stated) {
  for (Index i = 0; scenario.half && i < directions.cols(); ++i) {
    const double angle = std::atan2(directions(1, i), directions(0, i));
    if (directions(2, i) < 0) directions.col(i) = Vector3(std::cos(angle), std::sin(angle), 0);
  }
  const Matrix field = truth == Truth::field
                           ? tangential_field(scenario, directions, stated)
                           : field_along(scenario, static_cast<Quantity>(truth), directions);
  return field.transpose();
}

Points stated_directions(const Scenario& scenario) {
  return directions_from(scenario.cap.sphere.centre, scenario.cap.positions);
}

Points actual_directions(const Scenario& scenario) {
  Random random = stream_of(scenario.seed, Stream::shifts);
  return misplace(stated_directions(scenario), scenario.misplacement / scenario.head.radius(),
                  random);
}

Montage stated_places(const Scenario& scenario) {
  const Placement& cap = scenario.cap;
  const auto on_sphere = [&](const Vector3& point) {
    const Vector3 moved = scenario.head.radius() * (point - cap.sphere.centre).normalized();
    return Position{moved.x(), moved.y(), moved.z()};
  };
  Montage montage{"simulated " + cap.montage, {}, cap.fiducials, {}};
  for (Index i = 0; i < cap.positions.cols(); ++i) {
    montage.electrodes.push_back({cap.labels[i], on_sphere(cap.positions.col(i))});
  }
  for (Electrode& mark : montage.fiducials)
    mark.position = on_sphere(Vector3(mark.position.data()));
  return montage;
}

RecordingInfo info_of(const Recording& courses, const std::vector<std::string>& labels,
                      const char* unit) {
  RecordingInfo info = courses.info();
  info.channels.clear();
  for (const std::string& label : labels) info.channels.push_back({label, "eeg", unit, info.rate});
  return info;
}

}  // namespace

std::shared_ptr<Recording> measured_recording(const Scenario& scenario,
                                              std::shared_ptr<Recording> courses) {
  RecordingInfo info = info_of(*courses, scenario.cap.labels, "µV");
  info.montage = stated_places(scenario);
  Matrix weights = weights_of(scenario, Truth::potential, actual_directions(scenario), {});
  return std::make_shared<Mixture>(std::move(courses), std::move(weights), std::move(info),
                                   scenario.noise, scenario.seed);
}

std::shared_ptr<Recording> true_recording(const Scenario& scenario,
                                          std::shared_ptr<Recording> courses, Truth truth,
                                          const Points& directions, double factor,
                                          const std::string& unit) {
  constexpr const char* units[] = {"µV", "µV/cm²", "µV/cm²", "µV", "µV/cm", "nA·m"};
  const bool at_electrodes = directions.cols() == 0;
  std::vector<std::string> labels;
  Matrix weights;
  if (truth == Truth::moment) {
    const Points& moments = scenario.dipoles.moments;
    weights.setZero(moments.cols(), moments.cols());
    for (Index j = 0; j < moments.cols(); ++j) {
      labels.push_back(message("Dipole ", j + 1));
      weights(j, j) = 1e9 * moments.col(j).norm();
    }
  } else {
    const Points places = at_electrodes ? actual_directions(scenario) : directions;
    weights =
        weights_of(scenario, truth, places, at_electrodes ? stated_directions(scenario) : places);
    for (Index i = 0; i < places.cols(); ++i) {
      const std::string name = at_electrodes ? scenario.cap.labels[i] : std::to_string(i + 1);
      labels.push_back(truth == Truth::field ? name + "_theta" : name);
      if (truth == Truth::field) labels.push_back(name + "_phi");
    }
  }
  weights *= factor;
  RecordingInfo info =
      info_of(*courses, labels, unit.empty() ? units[static_cast<int>(truth)] : unit.c_str());
  return std::make_shared<Mixture>(std::move(courses), std::move(weights), std::move(info));
}

}  // namespace scalpfield::head
