#include "clean/removal.hpp"

#include <utility>

#include "base/linear_algebra.hpp"
#include "base/products.hpp"
#include "signal/stage.hpp"

namespace scalpfield::clean {
namespace {

class Cleaned final : public Stage {
 public:
  Cleaned(std::shared_ptr<Recording> source, const std::vector<int>& channels,
          const Components& components)
      : Stage(std::move(source)), rows_(info_.channels.size(), -1), maps_(components.maps) {
    std::vector<Index> weighed;
    for (Index i = 0; i < std::ssize(channels); ++i) {
      rows_[channels[i]] = i;
      if (components.filters.col(i).isZero(0)) continue;
      weighed.push_back(i);
      inputs_.push_back(channels[i]);
    }
    filters_.resize(maps_.cols(), std::ssize(weighed));
    for (Index i = 0; i < filters_.cols(); ++i)
      filters_.col(i) = components.filters.col(weighed[i]);
  }

  /// Its values do not depend on the segments, so it can take on those that the events reveal.
  double scan_events() override {
    const double done = source_->scan_events();
    if (done == 1) info_ = source_->info();
    return done;
  }

  // The source is read once, since a filter beneath holds only the channels last asked for.
  void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
            std::span<double> out) override {
    std::vector<int> all = inputs_;
    std::vector<Index> places(channels.size());
    std::vector<Index> place_of(rows_.size(), -1);
    for (Index i = 0; i < std::ssize(all); ++i) place_of[all[i]] = i;
    for (std::size_t i = 0; i < channels.size(); ++i) {
      places[i] = place_of[channels[i]] < 0 ? std::ssize(all) : place_of[channels[i]];
      if (places[i] == std::ssize(all)) all.push_back(channels[i]);
    }
    Matrix maps = Matrix::Zero(std::ssize(channels), maps_.cols());
    for (Index i = 0; i < maps.rows(); ++i) {
      if (rows_[channels[i]] >= 0) maps.row(i) = maps_.row(rows_[channels[i]]);
    }
    double* target = out.data();
    for (std::int64_t done = 0; done < count; done += block) {
      const auto length = static_cast<Index>(std::min(block, count - done));
      read_frames(*source_, all, start + done, length, frames_);
      const Matrix artefact =
          product(maps, product(filters_, Matrix(frames_.topRows(filters_.cols()))));
      for (Index frame = 0; frame < length; ++frame) {
        for (Index i = 0; i < maps.rows(); ++i) {
          *target++ = frames_(places[i], frame) - (rows_[channels[i]] < 0 ? 0 : artefact(i, frame));
        }
      }
    }
  }

 private:
  static constexpr std::int64_t block = 512;

  std::vector<Index> rows_;  ///< each channel's row of the maps, or -1
  std::vector<int> inputs_;
  Matrix filters_;
  Matrix maps_;
  Matrix frames_;
};

}  // namespace

std::shared_ptr<Recording> remove_components(std::shared_ptr<Recording> source,
                                             const std::vector<int>& channels,
                                             const Components& components) {
  return std::make_shared<Cleaned>(std::move(source), channels, components);
}

Matrix removal_matrix(const Components& components) {
  const Index count = components.maps.rows();
  return Matrix::Identity(count, count) - product(components.maps, components.filters);
}

Matrix blind_to(const Matrix& weights, const Matrix& maps) {
  const Matrix seen = split_range(product(weights, maps)).range;
  return weights - product(seen, product(transposed(seen), weights));
}

}  // namespace scalpfield::clean
