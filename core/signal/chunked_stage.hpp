#pragma once

#include <deque>

#include "signal/stage.hpp"

namespace scalpfield {

/// A stage that treats each channel alone, in chunks on a grid fixed to each segment. A sample's
/// value therefore never depends on which windows were read, or in what order.
class ChunkedStage : public Stage {
 public:
  void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
            std::span<double> out) final;

 protected:
  /// Where a chunk lies in its segment.
  struct Extent {
    std::int64_t first = 0;
    Index count = 0;
  };

  ChunkedStage(std::shared_ptr<Recording> source, Index chunk_frames);

  /// One chunk of the active channels. It stays valid until the next call.
  virtual const Matrix& chunk(std::size_t segment, std::int64_t index) = 0;
  /// Drops what was computed for an earlier set of active channels.
  virtual void forget() = 0;
  /// Whether a channel goes round the stage. Filtering would ruin a trigger's codes.
  virtual bool bypasses(int channel) const { return info_.channels[channel].kind == "trigger"; }

  /// Every channel asked for so far, so that alternating selections share their chunks.
  const std::vector<int>& active() const { return active_; }
  /// The last chunk takes the remainder too, so that it is never a sliver.
  std::int64_t chunk_count(std::size_t segment) const;
  Extent extent(std::size_t segment, std::int64_t index) const;

 private:
  std::vector<int> activate(std::span<const int> channels);
  void copy_chunks(const std::vector<int>& rows, std::int64_t start, Eigen::Map<Matrix>& target);

  Index chunk_frames_;
  std::vector<int> active_;
  std::vector<int> row_of_channel_;
};

/// A chunked stage whose chunks each need only a bounded window of the source.
class WindowedStage : public ChunkedStage {
 protected:
  using ChunkedStage::ChunkedStage;

  virtual Matrix compute(std::size_t segment, Extent where) = 0;

  /// The active channels from sample `first` of a source segment. Past the segment's ends the
  /// signal is reflected through its end points, which keeps its value and slope there.
  Matrix read_extended(std::size_t segment, std::int64_t first, Index count);

 private:
  struct Recent {
    std::size_t segment;
    std::int64_t index;
    Matrix frames;
  };

  const Matrix& chunk(std::size_t segment, std::int64_t index) final;
  void forget() final { recent_.clear(); }

  std::deque<Recent> recent_;
};

}  // namespace scalpfield
