#include "head/layered_sphere.hpp"

#include <cmath>

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield::head {
namespace {

struct DegreeGain {
  double cortical;
  double scalp;
};

// In each layer the potential is A rⁿ + B r^-(n+1). Going inwards from the scalp, where no current
// leaves, only ratios are carried, so that no degree overflows.
DegreeGain gain_of_degree(const LayeredSphere& head, double n) {
  double slope = 0;     // r V'/V
  double transfer = 1;  // the scalp's potential over the potential here
  for (std::size_t k = head.layers.size() - 1; k > 0; --k) {
    const Layer& outer = head.layers[k];
    const Layer& inner = head.layers[k - 1];
    const double x = inner.radius / outer.radius;
    const double rising = (n + 1 + slope) * std::pow(x, 2 * n + 1);
    const double falling = n - slope;
    transfer *= (2 * n + 1) * std::pow(x, n + 1) / (rising + falling);
    slope = (n * rising - (n + 1) * falling) / (rising + falling);
    slope *= outer.conductivity / inner.conductivity;
  }
  const double cortical = (2 * n + 1) / (n - slope);
  return {cortical, cortical * transfer};
}

std::vector<double> gains(const LayeredSphere& head, int terms, double DegreeGain::*surface) {
  check_head(head);
  std::vector<double> gain(terms + 1);
  for (int n = 1; n <= terms; ++n) gain[n] = gain_of_degree(head, n).*surface;
  return gain;
}

}  // namespace

LayeredSphere homogeneous_sphere(double radius) { return {{{radius, 0.33}}}; }

LayeredSphere four_shell_sphere(double radius) {
  const double scale = radius / 92;
  return {{{80 * scale, 0.15}, {82 * scale, 1.8}, {87 * scale, 0.015}, {radius, 0.44}}};
}

void check_head(const LayeredSphere& head) {
  if (head.layers.empty()) {
    throw Error(ErrorCode::invalid_argument, "The head has no layers. Give at least one.", "head");
  }
  double below = 0;
  for (const Layer& layer : head.layers) {
    if (!(layer.radius > below) || !std::isfinite(layer.radius)) {
      throw Error(ErrorCode::invalid_argument,
                  message("A layer of radius ", layer.radius * 1e3, " mm follows one of ",
                          below * 1e3, " mm. List the layers from the brain outwards."),
                  "head");
    }
    if (!(layer.conductivity > 0) || !std::isfinite(layer.conductivity)) {
      throw Error(ErrorCode::invalid_argument,
                  message("A layer's conductivity is ", layer.conductivity,
                          " S/m, but must be above 0. The skull's is about 0.015."),
                  "head");
    }
    below = layer.radius;
  }
}

std::vector<double> scalp_gain(const LayeredSphere& head, int terms) {
  return gains(head, terms, &DegreeGain::scalp);
}

std::vector<double> cortical_gain(const LayeredSphere& head, int terms) {
  return gains(head, terms, &DegreeGain::cortical);
}

}  // namespace scalpfield::head
