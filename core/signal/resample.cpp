#include "signal/resample.hpp"

#include <algorithm>

#include "base/message.hpp"
#include "signal/chunked_stage.hpp"
#include "signal/fir.hpp"
#include "signal/missing.hpp"

namespace scalpfield {
namespace {

constexpr int most_phases = 1000;
// These make the transition a tenth of the lower Nyquist frequency wide, and 54 dB deep.
constexpr int samples_a_side = 32;
constexpr double kaiser_beta = 5;

struct Ratio {
  Index up = 1;
  Index down = 1;
};

Ratio nearest_ratio(double from, double to) {
  Ratio best;
  double best_error = INFINITY;
  for (int up = 1; up <= most_phases && best_error > 1e-12; ++up) {
    const double down = std::max(std::round(up * from / to), 1.0);
    if (up > 1 && down > 20 * most_phases) break;
    const double error = std::abs(from * up / down / to - 1);
    if (error < best_error * (1 - 1e-9)) {
      best = {up, static_cast<Index>(down)};
      best_error = error;
    }
  }
  return best;
}

double bessel_i0(double x) {
  double sum = 1;
  double term = 1;
  for (int k = 1; term > 1e-17 * sum; ++k) {
    term *= x * x / (4.0 * k * k);
    sum += term;
  }
  return sum;
}

/// The low-pass that runs at `up` times the source's rate.
Vector anti_alias_taps(Ratio ratio) {
  const Index period = std::max(ratio.up, ratio.down);
  Vector window = Vector::LinSpaced(period * samples_a_side * 2 + 1, -1, 1);
  for (double& x : window) x = bessel_i0(kaiser_beta * std::sqrt(std::max(1 - x * x, 0.0)));
  // Going down, the transition must end at the new Nyquist frequency, or its upper half aliases.
  // Going up, one that is centred on the old keeps the samples that there are.
  const double cutoff = ratio.down > ratio.up ? 0.475 : 0.5;
  return windowed_sinc(window, cutoff / static_cast<double>(period));
}

class Resampler final : public WindowedStage {
 public:
  Resampler(std::shared_ptr<Recording> source, Ratio ratio, double wanted)
      : WindowedStage(std::move(source), std::clamp<Index>(4096 * ratio.up / ratio.down, 8, 1024)),
        ratio_(ratio) {
    split_phases(anti_alias_taps(ratio));
    info_.rate = info_.rate * static_cast<double>(ratio.up) / static_cast<double>(ratio.down);
    if (std::abs(info_.rate / wanted - 1) > 1e-9) {
      info_.warnings.push_back(message("Resampled to ", info_.rate, " Hz, the nearest rate to ",
                                       wanted, " Hz that is a simple ratio to the recording's."));
    } else {
      info_.rate = wanted;
    }
    for (Channel& channel : info_.channels) channel.rate = info_.rate;
    info_.samples = 0;
    for (Segment& segment : info_.segments) {
      segment.start = info_.samples;
      segment.count = (segment.count * ratio.up + ratio.down - 1) / ratio.down;
      info_.samples += segment.count;
    }
  }

 private:
  /// Column p weighs the inputs round an output that lies p/up of a sample after the middle one.
  void split_phases(const Vector& taps) {
    const Index middle = taps.size() / 2;
    reach_ = middle / ratio_.up + 1;
    phases_ = Matrix::Zero(2 * reach_ + 1, ratio_.up);
    for (Index phase = 0; phase < ratio_.up; ++phase) {
      for (Index i = -reach_; i <= reach_; ++i) {
        const Index offset = i * ratio_.up - phase;
        if (std::abs(offset) <= middle) phases_(i + reach_, phase) = taps(middle + offset);
      }
      phases_.col(phase) /= phases_.col(phase).sum();
    }
  }

  bool bypasses(int /*channel*/) const override { return false; }

  Matrix compute(std::size_t segment, Extent where) override {
    const auto input_at = [&](Index i) { return (where.first + i) * ratio_.down / ratio_.up; };
    const auto span = static_cast<Index>(input_at(where.count - 1) - input_at(0));
    const Matrix raw = read_extended(segment, input_at(0) - reach_, span + phases_.rows());
    Matrix input = raw;
    const bool gaps = !bridge_missing(input, Vector::Constant(input.rows(), NAN)).empty();

    Matrix output(input.rows(), where.count);
    for (Index i = 0; i < where.count; ++i) {
      const auto first = static_cast<Index>(input_at(i) - input_at(0));
      const auto phase = static_cast<Index>((where.first + i) * ratio_.down % ratio_.up);
      output.col(i).noalias() = input.middleCols(first, phases_.rows()) * phases_.col(phase);
      for (Index row = 0; row < input.rows(); ++row) {
        const double held = raw(row, first + reach_);
        if (ChunkedStage::bypasses(active()[row]) || (gaps && std::isnan(held)))
          output(row, i) = held;
      }
    }
    return output;
  }

  Ratio ratio_;
  Index reach_ = 0;
  Matrix phases_;
};

}  // namespace

std::shared_ptr<Recording> resample(std::shared_ptr<Recording> source, double rate) {
  const Ratio ratio = nearest_ratio(source->info().rate, rate);
  if (ratio.up == ratio.down) return source;
  return std::make_shared<Resampler>(std::move(source), ratio, rate);
}

Vector resampling_gain(double from, double to, const Vector& frequencies) {
  const Ratio ratio = nearest_ratio(from, to);
  if (ratio.up == ratio.down) return Vector::Ones(frequencies.size());
  const Vector taps = anti_alias_taps(ratio);
  const double fast_rate = from * static_cast<double>(ratio.up);
  return frequencies.unaryExpr([&](double hertz) { return fir_gain(taps, hertz / fast_rate); });
}

}  // namespace scalpfield
