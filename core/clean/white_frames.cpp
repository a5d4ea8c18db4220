#include "clean/white_frames.hpp"

#include <cmath>
#include <numbers>

#include "base/simd.hpp"

namespace scalpfield::clean {
namespace {

using simd::Doubles, simd::Floats, simd::Integers;

constexpr Index block_frames = WhiteFrames::block;
constexpr Index panel = 8;
/// Keeps a block's product of (1 + exp(-2|y|)) within a float's range.
constexpr float product_scale = 0.75F;

/// exp(-2 a) for a ≥ 0, to a float's precision.
[[gnu::always_inline]] inline Floats decay(Floats a) {
  constexpr float shifter = 0x1.8p23F;  // adding it rounds to a whole number, in the low bits
  const Floats far = Floats{} + 20;
  const Integers is_near = a < far;
  const Floats power = Floats((Integers(a) & is_near) | (Integers(far) & ~is_near)) *
                       static_cast<float>(-2 * std::numbers::log2e);
  const Floats shifted = power + shifter;
  const Floats x = (power - (shifted - shifter)) * std::numbers::ln2_v<float>;
  const Floats square = x * x;
  const Floats tail = (1.0F / 24 + x * (1.0F / 120)) + square * (1.0F / 720 + x * (1.0F / 5040));
  const Floats series = 1 + (x + square * ((0.5F + x * (1.0F / 6)) + square * tail));
  using Bits = unsigned __attribute__((vector_size(16)));
  return Floats(Bits(series) + (Bits(shifted) << 23U));
}

void unmix_block(const float* weights, const float* frames, Index size, Index width, float* out) {
  for (Index first = 0; first < width; first += panel) {
    for (Index frame = 0; frame < block_frames; frame += simd::tile_columns) {
      const auto tile = simd::tile_product<Floats>(weights + first * size, panel, frames + frame,
                                                   block_frames, size);
      for (int column = 0; column < simd::tile_columns; ++column) {
        simd::store(out + (frame + column) * width + first, tile[column]);
      }
    }
  }
}

/// Writes tanh(y), and adds each component's tanh²(y) and log cosh(y).
void score_block(const float* y, Index width, float* scores, double* squares, double* losses) {
  const Integers sign_bit = Integers(-Floats{});
  for (Index first = 0; first < width; first += 4) {
    Floats sizes{}, squared{}, factors = Floats{} + 1;
    for (Index i = first; i < block_frames * width; i += width) {
      const auto bits = simd::load<Integers>(y + i);
      const auto size = Floats(bits & ~sign_bit);
      const Floats e = decay(size);
      const Floats score = (1 - e) / (1 + e);
      simd::store(scores + i, Integers(score) | (bits & sign_bit));
      sizes += size;
      squared += score * score;
      factors *= (1 + e) * product_scale;
    }
    // log cosh y = |y| + log((1 + e) / 2), with one logarithm for the whole block.
    const double offset = block_frames * std::log(2.0 * product_scale);
    for (int lane = 0; lane < 4; ++lane) {
      squares[first + lane] += squared[lane];
      losses[first + lane] += sizes[lane] + std::log(static_cast<double>(factors[lane])) - offset;
    }
  }
}

/// sums += left rightᵀ, where both are width x block.
void add_outer(const float* left, const float* right, Index width, double* sums) {
  for (Index j = 0; j < width; j += simd::tile_columns) {
    for (Index i = 0; i < width; i += panel) {
      const auto tile = simd::tile_product<Floats>(left + i, width, right + j, width, block_frames);
#pragma GCC unroll 8
      for (int part = 0; part < 2 * simd::tile_columns; ++part) {
        const Floats lanes = tile[part / 2][part % 2];
        double* sum = sums + (j + part / 2) * width + i + Index{4} * (part % 2);
        simd::store(sum, simd::load<Doubles>(sum) + simd::widen(lanes));
        simd::store(sum + 2, simd::load<Doubles>(sum + 2) + simd::widen_upper(lanes));
      }
    }
  }
}

}  // namespace

void WhiteFrames::add(const Matrix& frames) {
  const Index size = frames.rows();
  const std::size_t before = values.size();
  values.resize(before + (frames.cols() + block - 1) / block * block * size);
  for (Index i = 0; i < frames.cols(); ++i) {
    float* place = &values[before + i / block * block * size + i % block];
    for (Index k = 0; k < size; ++k) place[k * block] = static_cast<float>(frames(k, i));
  }
}

Matrix WhiteFrames::sums(const Matrix& unmixing, bool curvature) const {
  const Index size = unmixing.rows();
  const Index width = (size + panel - 1) / panel * panel;
  std::vector<float> weights(width * size), y(width * block), scores(width * block);
  for (Index i = 0; i < size; ++i) {
    for (Index k = 0; k < size; ++k) {
      weights[(i / panel * size + k) * panel + i % panel] = static_cast<float>(unmixing(i, k));
    }
  }
  Matrix padded = Matrix::Zero(width, 2 * width + 2);
  for (Index first = 0; first < std::ssize(values); first += size * block) {
    simd::outlined<unmix_block>(weights.data(), &values[first], size, width, y.data());
    simd::outlined<score_block>(y.data(), width, scores.data(), &padded(0, width),
                                &padded(0, width + 1));
    simd::outlined<add_outer>(scores.data(), y.data(), width, padded.data());
    if (!curvature) continue;
    for (Index i = 0; i < width * block; i += 4) {
      for (float* place : {&y[i], &scores[i]}) {
        simd::store(place, simd::load<Floats>(place) * simd::load<Floats>(place));
      }
    }
    simd::outlined<add_outer>(scores.data(), y.data(), width, &padded(0, width + 2));
  }
  Matrix result(size, curvature ? 2 * size + 2 : size + 2);
  for (Index j = 0; j < result.cols(); ++j) {
    const Index from = j < size ? j : j - size + width;
    for (Index i = 0; i < size; ++i) result(i, j) = padded(i, from);
  }
  return result;
}

}  // namespace scalpfield::clean
