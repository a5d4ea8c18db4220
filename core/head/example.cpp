#include "head/example.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "geometry/placement.hpp"
#include "head/simulation.hpp"
#include "io/array_recording.hpp"

namespace scalpfield::head {
namespace {

constexpr double example_rate = 250;
constexpr Index example_samples = 4000;
constexpr int background_count = 80;
constexpr double turn = 2 * std::numbers::pi;
/// Seconds from an event to the peak of the answer to it.
constexpr double latency = 0.15;

std::vector<std::string> example_labels() {
  return {"Fp1", "Fpz", "Fp2", "AF7", "AF3", "AFz", "AF4", "AF8", "F7",  "F5",  "F3",  "F1",  "Fz",
          "F2",  "F4",  "F6",  "F8",  "FT7", "FC5", "FC3", "FC1", "FCz", "FC2", "FC4", "FC6", "FT8",
          "T7",  "C5",  "C3",  "C1",  "Cz",  "C2",  "C4",  "C6",  "T8",  "TP7", "CP5", "CP3", "CP1",
          "CPz", "CP2", "CP4", "CP6", "TP8", "P9",  "P7",  "P5",  "P3",  "P1",  "Pz",  "P2",  "P4",
          "P6",  "P8",  "P10", "PO7", "PO3", "POz", "PO4", "PO8", "O1",  "Oz",  "O2",  "Iz"};
}

std::vector<Event> example_events() {
  return {{1.5, 0, "left"}, {3.5, 0, "right"}, {5.5, 0, "both"},  {7.5, 0, "right"},
          {9.5, 0, "left"}, {11.5, 0, "both"}, {13.5, 0, "left"}, {15, 0, "right"}};
}

/// Noise of variance 1 from a damped oscillator: a rhythm, or at 0 Hz a 1/f-like drift.
Vector rhythm(double frequency, double width, Random& random) {
  const double keep = std::exp(-turn * width / example_rate);
  const double push = std::sqrt(1 - keep * keep);
  const std::complex<double> step = std::polar(keep, turn * frequency / example_rate);
  std::complex<double> state{random.normal(), random.normal()};
  Vector course(example_samples);
  for (double& value : course) {
    state = step * state + push * std::complex<double>{random.normal(), random.normal()};
    value = state.real();
  }
  return course;
}

/// A damped wave at each event that is not the other side's, and one that peaks at time 0.
Vector answers(const std::string& other_side) {
  std::vector<double> peaks{0};
  for (const Event& event : example_events()) {
    if (event.label != other_side) peaks.push_back(event.onset + latency);
  }
  Vector course = Vector::Zero(example_samples);
  for (Index i = 0; i < example_samples; ++i) {
    for (const double peak : peaks) {
      const double t = static_cast<double>(i) / example_rate - peak;
      const double spread = t < 0 ? 0.05 : 0.3;
      course(i) += std::exp(-t * t / (2 * spread * spread)) * std::cos(turn * 2.5 * t);
    }
  }
  return course;
}

Vector3 direction_of(const Scene& scene, const std::string& label) {
  const std::vector<std::string> labels = example_labels();
  return scene.directions.col(std::find(labels.begin(), labels.end(), label) - labels.begin());
}

/// Adds a radial dipole at `eccentricity` head radii. `course` is in nA·m.
void add_source(Scene& scene, const Vector3& direction, double eccentricity, const Vector& course) {
  const Index last = scene.dipoles.positions.cols();
  scene.dipoles.positions.conservativeResize(3, last + 1);
  scene.dipoles.moments.conservativeResize(3, last + 1);
  scene.dipoles.positions.col(last) = eccentricity * scene.head.radius() * direction;
  scene.dipoles.moments.col(last) = 1e-9 * direction;
  scene.courses.emplace_back(course);
}

Scene example_scene() {
  const Placement placement = place_labels(example_labels());
  const double radius = placement.sphere.radius;
  Random random(1);
  Scene scene;
  scene.head = four_shell_sphere(radius);
  scene.directions = directions_from(placement.sphere.centre, placement.positions);
  scene.samples = example_samples;
  scene.noise = Vector::Constant(scene.directions.cols(), 0.03);
  scene.dipoles = random_dipoles(background_count, 0.3 * radius, 0.65 * radius, random);
  for (int j = 0; j < background_count; ++j) {
    scene.courses.emplace_back(1.1 * rhythm(0, 0.7 + j % 4, random));
  }
  for (const auto& [label, other_side] : {std::pair{"C1", "right"}, std::pair{"C2", "left"}}) {
    const Vector mu = rhythm(11, 0.8, random);
    const Vector3 direction = direction_of(scene, label) + 0.2 * direction_of(scene, "Cz");
    add_source(scene, direction.normalized(), 0.7, 90 * answers(other_side) + 12 * mu);
  }
  // The alpha rhythm fades in, so that the first map is about the two sources.
  const Vector fade = Vector::LinSpaced(example_samples, 0, example_samples / example_rate);
  for (const char* label : {"O1", "O2", "POz"}) {
    const Vector alpha = rhythm(10, 0.4, random).cwiseProduct(fade.cwiseMin(1));
    add_source(scene, direction_of(scene, label), 0.62, 30 * alpha);
  }
  return scene;
}

}  // namespace

std::shared_ptr<Recording> example_recording() {
  RecordingInfo info;
  info.format = "Simulated example";
  info.rate = example_rate;
  for (const std::string& label : example_labels()) {
    info.channels.push_back({label, "eeg", "µV", example_rate});
  }
  const Matrix frames = simulate(example_scene(), 1).potential;
  return std::make_shared<ArrayRecording>(
      info, std::vector<double>(frames.data(), frames.data() + frames.size()), example_events());
}

}  // namespace scalpfield::head
