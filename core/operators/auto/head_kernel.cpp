#include "operators/auto/head_kernel.hpp"

#include "operators/auto/source_grid.hpp"

namespace scalpfield::operators {

// People fix this method in advance of a study, so its constants must never change.
SeriesFit head_kernel(const Points& directions) {
  const ShellValues variances(0.5, 0.3, 0.2, 0);
  const double scale = shell_scale(directions);
  SeriesFit fit;
  fit.spectrum = shell_spectrum(variances, scale);
  fit.lambda = 0.014;
  fit.details["depth"] = scale * mean_distance(variances);
  free_low_degrees(fit);
  // Its shallow sources would still take 2% of a tilt's Laplacian.
  fit.spectrum[1] *= 2;
  return fit;
}

void free_low_degrees(SeriesFit& fit) {
  constexpr double first_degree_margin = 200;
  constexpr double second_degree_margin = 12;
  fit.spectrum[1] += first_degree_margin * fit.lambda;
  fit.spectrum[2] += second_degree_margin * fit.lambda;
}

}  // namespace scalpfield::operators
