#pragma once

#include <memory>
#include <vector>

#include "io/eeglab/inflater.hpp"

namespace scalpfield {

/// The content of a zlib stream, as a file. It keeps a few hundred states of the decoder at most,
/// and serves a read from the nearest one before it.
class InflatedSource final : public ByteSource {
 public:
  /// The stream is in `source` from `begin` to `end`, and inflates to `size` bytes.
  InflatedSource(std::shared_ptr<BufferedSource> source, std::int64_t begin, std::int64_t end,
                 std::int64_t size);

  const std::string& name() const override { return source_->name(); }
  std::int64_t size() const override { return size_; }
  void read(std::int64_t offset, std::span<char> out) override;

  /// Does a step of a first pass, which ends by checking the checksum. Gives the bytes passed.
  std::int64_t scan();

 private:
  void seek(std::int64_t offset);
  void advance(std::span<char> out);

  std::shared_ptr<BufferedSource> source_;
  std::int64_t size_;
  std::int64_t spacing_;
  std::vector<std::unique_ptr<const Inflater>> saved_;  ///< at each multiple of spacing_ so far
  std::unique_ptr<Inflater> inflater_;                  ///< null after a failure
  std::int64_t scanned_ = 0;
};

}  // namespace scalpfield
