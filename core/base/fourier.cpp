#include "base/fourier.hpp"

#include <unsupported/Eigen/FFT>

namespace scalpfield {

struct Fourier::Plans {
  Eigen::FFT<double> fft;
};

Fourier::Fourier() : plans_(std::make_unique<Plans>()) {
  plans_->fft.SetFlag(Eigen::FFT<double>::HalfSpectrum);
}

Fourier::~Fourier() = default;

Eigen::VectorXcd Fourier::forward(const Vector& signal) {
  Eigen::VectorXcd spectrum(signal.size() / 2 + 1);
  plans_->fft.fwd(spectrum.data(), signal.data(), signal.size());
  return spectrum;
}

Vector Fourier::inverse(const Eigen::VectorXcd& spectrum, Index size) {
  Vector signal(size);
  plans_->fft.inv(signal.data(), spectrum.data(), size);
  return signal;
}

}  // namespace scalpfield
