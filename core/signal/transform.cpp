#include "signal/transform.hpp"

#include <algorithm>
#include <optional>

#include "base/error.hpp"
#include "base/linear_algebra.hpp"
#include "base/quantile.hpp"
#include "io/limits.hpp"
#include "signal/apply_kernel.hpp"
#include "signal/missing.hpp"
#include "signal/stage.hpp"

namespace scalpfield {
namespace {

/// Values in and out of a block, which then stays in the L2 cache.
constexpr Index transform_values = 1 << 15;
constexpr Index typical_frames = 33;

/// Drops the inputs that nothing depends on, so that a bad channel's values are never even read.
Transform without_unused(const Transform& how) {
  const bool precise = how.precision.size() > 0;
  std::vector<Index> used;
  Transform kept{{}, {}, how.outputs, how.unit, {}};
  for (Index i = 0; i < how.weights.cols(); ++i) {
    if (how.weights.col(i).isZero(0) && !(precise && how.precision(i, i) != 0)) continue;
    used.push_back(i);
    kept.inputs.push_back(how.inputs[i]);
  }
  kept.weights = how.weights(Eigen::indexing::all, used);
  if (precise) kept.precision = how.precision(used, used);
  return kept;
}

/// What to do about one pattern of missing inputs.
struct Repair {
  std::vector<Index> missing;
  Matrix from_others;        ///< missing x inputs
  std::vector<Index> blank;  ///< outputs
};

class Transformed final : public Stage {
 public:
  Transformed(std::shared_ptr<Recording> source, Transform how)
      : Stage(std::move(source)), how_(std::move(how)) {
    info_.channels.clear();
    info_.unmixing.reset();
    for (Index row = 0; row < how_.weights.rows(); ++row) info_.channels.push_back(output(row));
  }

  /// Its values do not depend on the segments, so it can take on those that the events reveal.
  double scan_events() override {
    const double done = source_->scan_events();
    if (done == 1) {
      info_.segments = source_->info().segments;
      info_.warnings = source_->info().warnings;
    }
    return done;
  }

  void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
            std::span<double> out) override {
    if (!kernel_) kernel_.emplace(how_.weights, typical_values(*source_, how_.inputs, 0));
    const auto rows = static_cast<Index>(channels.size());
    Eigen::Map<Matrix> target(out.data(), rows, static_cast<Index>(count));
    bool every_output = rows == how_.weights.rows();
    for (Index i = 0; i < rows; ++i) every_output = every_output && channels[i] == i;

    const Index width = std::max<Index>(how_.weights.rows() + how_.weights.cols(), 1);
    const Index block = std::max<Index>(transform_values / width / 64, 1) * 64;
    for (Index done = 0; done < count; done += block) {
      const Index length = std::min(block, target.cols() - done);
      read_frames(*source_, how_.inputs, start + done, length, input_);
      if (every_output) {
        apply_block(target.middleCols(done, length));
        continue;
      }
      output_.resize(how_.weights.rows(), length);
      apply_block(output_);
      for (Index i = 0; i < rows; ++i)
        target.row(i).segment(done, length) = output_.row(channels[i]);
    }
  }

 private:
  /// An output has the filters of its strongest input, and is bad if it is mostly its own bad
  /// input.
  Channel output(Index row) const {
    Channel channel{how_.outputs[row], "eeg", how_.unit, info_.rate};
    if (how_.inputs.empty()) return channel;
    // A map's thousands of points are never written, and are made again at each change.
    const bool is_map = how_.weights.rows() > most_channels;
    Index strongest = 0;
    for (Index i = 1; !is_map && i < how_.weights.cols(); ++i) {
      if (std::abs(how_.weights(row, i)) > std::abs(how_.weights(row, strongest))) strongest = i;
    }
    const Channel& input = source_->info().channels[how_.inputs[strongest]];
    channel.filters = input.filters;
    channel.bad = input.bad && input.label == channel.label;
    return channel;
  }

  void apply_block(Eigen::Ref<Matrix> output) {
    std::vector<std::pair<Index, Index>> blanks;
    const Index frames_to_check = has_missing(input_) ? input_.cols() : 0;
    for (Index frame = 0; frame < frames_to_check; ++frame) {
      auto values = input_.col(frame);
      std::vector<Index> missing;
      for (Index i = 0; i < values.size(); ++i) {
        if (std::isfinite(values(i))) continue;
        missing.push_back(i);
        values(i) = 0;
      }
      if (missing.empty()) continue;
      if (missing != repair_.missing) repair_ = plan_repair(missing);
      const Vector estimates = repair_.from_others * values;
      for (Index i = 0; i < estimates.size(); ++i) values(missing[i]) = estimates(i);
      for (const Index row : repair_.blank) blanks.emplace_back(row, frame);
    }
    kernel_->apply(input_, output);
    for (const auto& [row, frame] : blanks) output(row, frame) = NAN;
  }

  Repair plan_repair(const std::vector<Index>& missing) const {
    const auto count = static_cast<Index>(missing.size());
    Repair repair{missing, Matrix::Zero(count, how_.weights.cols()), {}};
    std::optional<Matrix> factor;
    if (how_.precision.size() > 0 && 2 * count <= how_.weights.cols()) {
      factor = cholesky(how_.precision(missing, missing));
    }
    if (factor) {
      repair.from_others = -cholesky_solve(*factor, how_.precision(missing, Eigen::indexing::all));
    }
    for (Index row = 0; row < how_.weights.rows(); ++row) {
      const bool lost = std::any_of(missing.begin(), missing.end(), [&](Index input) {
        if (!factor) return how_.weights(row, input) != 0;
        return source_->info().channels[how_.inputs[input]].label == how_.outputs[row];
      });
      if (lost) repair.blank.push_back(row);
    }
    return repair;
  }

  Transform how_;
  std::optional<ApplyKernel> kernel_;
  Repair repair_;  ///< the latest, since a gap lasts for many frames
  Matrix input_;
  Matrix output_;
};

}  // namespace

std::shared_ptr<Recording> transform(std::shared_ptr<Recording> source, const Transform& how) {
  if (has_missing(how.weights) || has_missing(how.precision)) {
    throw Error(ErrorCode::invalid_argument,
                "The operator holds NaN or infinity. Give it finite weights.");
  }
  return std::make_shared<Transformed>(std::move(source), without_unused(how));
}

Vector typical_values(Recording& recording, std::span<const int> channels, std::int64_t start) {
  Matrix frames;
  const auto count = std::min<std::int64_t>(typical_frames, recording.info().samples - start);
  read_frames(recording, channels, start, static_cast<Index>(count), frames);
  Vector typical = Vector::Zero(frames.rows());
  for (Index row = 0; row < frames.rows(); ++row) {
    const double median = quantile({frames.row(row).begin(), frames.row(row).end()});
    if (std::isfinite(median)) typical(row) = median;
  }
  return typical;
}

}  // namespace scalpfield
