#pragma once

#include <cstdint>
#include <vector>

#include "base/fourier.hpp"
#include "measures/periodogram.hpp"
#include "oscillations/trial_walk.hpp"

namespace scalpfield::oscillations {

enum class Coupling : std::uint8_t { coherence, imaginary, plv, wpli, debiased_wpli };

/// Coupling over trials at each frequency of a Hann-windowed transform, averaged within bands.
class ConnectivityPass {
 public:
  /// Bands include both ends. Without `weights` it is between all pairs of the source's channels.
  /// With them (outputs x channels) it is between each output and the last one, the seed.
  ConnectivityPass(TrialWalk walk, Channels source, Coupling measure,
                   const std::vector<measures::FrequencyBand>& bands, Matrix weights = {});

  /// Takes in one more trial, and returns the fraction done.
  double advance();

  const TrialWalk& walk() const { return walk_; }
  /// Channels x channels, or outputs x 1. The imaginary coherence is positive where the row leads.
  Matrix coupling(int condition, std::size_t band) const;

 private:
  Matrix coefficients_of(const Matrix& frames);
  double value_of(const double* sums, double powers, double trials) const;
  Index pair_count() const;

  TrialWalk walk_;
  Channels source_;
  Coupling measure_;
  Matrix weights_;
  Index rows_;
  std::vector<Index> bins_;                  ///< those that some band holds
  std::vector<std::vector<Index>> members_;  ///< each band's places in bins_
  Vector taper_;
  Fourier fourier_;
  /// By condition, with a column for each bin: each row's power; and three runs of sums by pair.
  std::vector<Matrix> powers_, sums_;
};

/// The coherence that `weights` alone make of independent noise, between each row and each of
/// `seeds`.
Matrix leakage(const Matrix& weights, const Matrix& seeds);

}  // namespace scalpfield::oscillations
