#include "signal/fir.hpp"

#include <algorithm>
#include <numbers>

#include "base/fourier.hpp"
#include "signal/chunked_stage.hpp"
#include "signal/missing.hpp"

namespace scalpfield {
namespace {

double transition_width(double edge, double room) {
  return std::min(std::max(edge / 4, 2.0), room);
}

/// A Hamming window makes a transition 3.3 / taps cycles per sample wide.
double hamming_length(double width, double rate) {
  return 2 * std::floor(std::round(3.3 * rate / width) / 2) + 1;
}

void add_low_pass(Vector& taps, double sign, double cutoff, double width, double rate) {
  const auto length = static_cast<Index>(hamming_length(width, rate));
  const Vector window =
      0.54 - 0.46 * Vector::LinSpaced(length, 0, 2 * std::numbers::pi).array().cos();
  taps.segment((taps.size() - length) / 2, length) += sign * windowed_sinc(window, cutoff / rate);
}

Index transform_size(Index taps) {
  Index size = 2048;
  while (size < 2 * taps) size *= 2;
  return size;
}

/// Overlap-save: each transform gives size - taps + 1 clean outputs.
class Convolution final : public WindowedStage {
 public:
  Convolution(std::shared_ptr<Recording> source, const Vector& taps)
      : WindowedStage(std::move(source), transform_size(taps.size()) - taps.size() + 1),
        size_(transform_size(taps.size())),
        half_(taps.size() / 2) {
    Vector padded = Vector::Zero(size_);
    padded.head(taps.size()) = taps;
    spectrum_ = fourier_.forward(padded);
  }

 private:
  Matrix compute(std::size_t segment, Extent where) override {
    Matrix input = read_extended(segment, where.first - half_, where.count + 2 * half_);
    const std::vector<Index> missing = bridge_missing(input, Vector::Constant(input.rows(), NAN));
    Matrix output(input.rows(), where.count);
    Vector block(size_);
    for (Index done = 0; done < where.count; done += size_ - 2 * half_) {
      const Index length = std::min(size_ - 2 * half_, where.count - done);
      for (Index row = 0; row < input.rows(); ++row) {
        block.setZero();
        block.head(length + 2 * half_) = input.row(row).segment(done, length + 2 * half_);
        const Vector full =
            fourier_.inverse(fourier_.forward(block).cwiseProduct(spectrum_), size_);
        output.row(row).segment(done, length) = full.segment(2 * half_, length);
      }
    }
    for (const Index place : missing) {
      const Index shifted = place - half_ * input.rows();
      if (shifted >= 0 && shifted < output.size()) output.data()[shifted] = NAN;
    }
    return output;
  }

  Index size_;
  Index half_;
  Fourier fourier_;
  Eigen::VectorXcd spectrum_;
};

}  // namespace

Vector windowed_sinc(const Vector& window, double cutoff) {
  Vector taps = window;
  const Index middle = taps.size() / 2;
  for (Index i = 0; i < taps.size(); ++i) {
    const double phase = 2 * std::numbers::pi * cutoff * static_cast<double>(i - middle);
    if (i != middle) taps(i) *= std::sin(phase) / phase;
  }
  return taps / taps.sum();
}

double fir_length(const Band& band, double rate) {
  double length = 1;
  if (band.low) length = hamming_length(transition_width(*band.low, *band.low), rate);
  if (!band.high) return length;
  return std::max(length,
                  hamming_length(transition_width(*band.high, rate / 2 - *band.high), rate));
}

Vector design_fir(const Band& band, double rate) {
  // As a difference of two low-passes, its gain at 0 Hz is exactly zero: offsets reach 100 mV.
  Vector taps = Vector::Zero(static_cast<Index>(fir_length(band, rate)));
  if (band.high) {
    const double width = transition_width(*band.high, rate / 2 - *band.high);
    add_low_pass(taps, 1, *band.high + width / 2, width, rate);
  } else {
    taps(taps.size() / 2) = 1;
  }
  if (band.low) {
    const double width = transition_width(*band.low, *band.low);
    add_low_pass(taps, -1, *band.low - width / 2, width, rate);
  }
  return taps;
}

double fir_gain(const Vector& taps, double frequency) {
  const double reach = std::numbers::pi * frequency * static_cast<double>(taps.size() - 1);
  return (taps.array() * Vector::LinSpaced(taps.size(), -reach, reach).array().cos()).sum();
}

std::shared_ptr<Recording> convolve(std::shared_ptr<Recording> source, const Vector& taps) {
  return std::make_shared<Convolution>(std::move(source), taps);
}

}  // namespace scalpfield
