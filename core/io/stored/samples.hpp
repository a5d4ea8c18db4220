#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "io/file_set.hpp"
#include "io/stored/stored_number.hpp"

namespace scalpfield {

/// The numbers in a data file whose header is elsewhere, before any scaling.
class Samples {
 public:
  virtual ~Samples() = default;

  /// As Recording::index(). count() and read() wait for it.
  virtual double index() { return 1; }
  virtual std::int64_t count() const = 0;
  /// As Recording::read().
  virtual void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
                    std::span<double> out) = 0;
};

struct BinaryLayout {
  StoredNumber number;
  std::int64_t offset = 0;  ///< of the first number, in bytes
  std::int64_t channels = 0;
  std::int64_t samples = 0;
  bool by_channel = false;  ///< a whole channel at a time, instead of a frame at a time
};

class BinarySamples final : public Samples {
 public:
  BinarySamples(SharedSource source, const BinaryLayout& layout)
      : source_(std::move(source)), layout_(layout) {}

  std::int64_t count() const override { return layout_.samples; }
  void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
            std::span<double> out) override;

 private:
  const char* fetch(std::int64_t first_number, std::int64_t numbers);

  SharedSource source_;
  BinaryLayout layout_;
  std::vector<char> bytes_;
};

}  // namespace scalpfield
