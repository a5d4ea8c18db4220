#include "signal/sample_pass.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/products.hpp"
#include "signal/missing.hpp"
#include "signal/stage.hpp"
#include "signal/steady_frames.hpp"

namespace scalpfield {
namespace {

constexpr std::int64_t most_read_values = 1 << 24;
constexpr std::int64_t most_held_values = 1 << 20;
constexpr std::int64_t least_frames_per_channel = 8;
constexpr std::int64_t sample_block = 1024;
/// However dear they are to filter, a long recording is looked at in this many places.
constexpr std::int64_t least_cells = 12;
/// A shorter stretch was chosen for what it shows, so nothing in it is an artefact.
constexpr double seconds_for_artefacts = 2;
constexpr Index frames_for_artefacts = 100;

/// In order, without overlaps, and cut at the multiples of sample_block.
std::vector<SampleRun> cut_into_blocks(std::vector<SampleRun> runs) {
  std::sort(runs.begin(), runs.end(), [](SampleRun a, SampleRun b) { return a.start < b.start; });
  std::vector<SampleRun> blocks;
  std::int64_t next = 0;
  for (const SampleRun& run : runs) {
    const std::int64_t end = run.start + run.count;
    for (next = std::max(next, run.start); next < end; next += blocks.back().count) {
      blocks.push_back({next, std::min(end, (next / sample_block + 1) * sample_block) - next});
    }
  }
  return blocks;
}

/// The blocks in evenly spread cells, about `frames` in all. A filter computes a whole cell at
/// once.
std::vector<SampleRun> thin_out(std::vector<SampleRun> blocks, std::int64_t cell,
                                std::int64_t frames) {
  std::vector<std::int64_t> cells;
  std::int64_t length = 0;
  for (const SampleRun& block : blocks) {
    if (cells.empty() || cells.back() != block.start / cell) cells.push_back(block.start / cell);
    length += block.count;
  }
  const std::int64_t count = std::ssize(cells);
  const std::int64_t wanted =
      std::max(least_cells, count * frames / std::max<std::int64_t>(length, 1));
  if (wanted >= count) return blocks;
  std::vector<std::int64_t> chosen(wanted);
  for (std::int64_t k = 0; k < wanted; ++k) chosen[k] = cells[(2 * k + 1) * count / (2 * wanted)];
  std::erase_if(blocks, [&](const SampleRun& block) {
    return !std::binary_search(chosen.begin(), chosen.end(), block.start / cell);
  });
  return blocks;
}

}  // namespace

SamplePass::SamplePass(std::shared_ptr<Recording> recording, std::vector<int> channels,
                       std::vector<SampleRun> runs)
    : recording_(std::move(recording)), channels_(std::move(channels)), missing_(channels_.size()) {
  const std::int64_t width = std::max<std::int64_t>(std::ssize(channels_), 1);
  blocks_ = thin_out(cut_into_blocks(std::move(runs)), std::max(recording_->grain(), sample_block),
                     most_read_values / width);
  for (const SampleRun& block : blocks_) length_ += block.count;
  const std::int64_t room = std::max(most_held_values / width, least_frames_per_channel * width);
  sample_.resize(std::ssize(channels_), static_cast<Index>(std::min(length_, room)));
}

// One from each equal part. Its place within the part moves on by the golden ratio, so that no
// rhythm is always caught at the same phase.
std::int64_t SamplePass::place_of_pick(std::int64_t pick) const {
  const std::int64_t first = pick * length_ / sample_.cols();
  const std::int64_t end = (pick + 1) * length_ / sample_.cols();
  const double within = std::fmod(static_cast<double>(pick) * std::numbers::phi, 1);
  return first + static_cast<std::int64_t>(within * static_cast<double>(end - first));
}

double SamplePass::advance() {
  if (done_ == blocks_.size()) return 1;
  const SampleRun& run = blocks_[done_++];
  Matrix block;
  read_frames(*recording_, channels_, run.start, static_cast<Index>(run.count), block);
  Index picks = 0;
  for (; picked_ < sample_.cols() && place_of_pick(picked_) < read_ + run.count; ++picked_) {
    block.col(picks++) = block.col(static_cast<Index>(place_of_pick(picked_) - read_));
  }
  read_ += run.count;
  block.conservativeResize(Eigen::NoChange, picks);
  const Index complete = keep_complete_frames(block, missing_);
  sample_.middleCols(taken_, complete) = block.leftCols(complete);
  taken_ += complete;
  return static_cast<double>(done_) / static_cast<double>(blocks_.size());
}

Moments SamplePass::moments(bool steady) const {
  const RecordingInfo& info = recording_->info();
  Matrix frames = sample_.leftCols(taken_);
  if (steady && taken_ >= frames_for_artefacts &&
      static_cast<double>(length_) >= seconds_for_artefacts * info.rate) {
    const std::vector<Index> kept = steady_frames(frames);
    for (Index k = 0; k < std::ssize(kept); ++k) frames.col(k) = frames.col(kept[k]);
    frames.conservativeResize(Eigen::NoChange, std::ssize(kept));
  }
  Moments moments{{}, frames.cols()};
  if (length_ > 1 && taken_ > 0 && !info.epoched) {
    moments.mean = frames.rowwise().mean();
    frames.colwise() -= moments.mean;
  }
  moments.second = symmetric_product(frames, transposed(frames)) /
                   static_cast<double>(std::max<Index>(frames.cols(), 1));
  return moments;
}

}  // namespace scalpfield
