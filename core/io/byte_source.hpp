#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace scalpfield {

/// A file, read by ranges. Offsets are 64-bit on every platform.
class ByteSource {
 public:
  virtual ~ByteSource() = default;

  /// The file's name without its folder, for messages and for matching companion files.
  virtual const std::string& name() const = 0;
  virtual std::int64_t size() const = 0;
  /// Fills all of `out` from `offset`, or throws io_error. A call can cost a millisecond in a
  /// browser, so read large ranges.
  virtual void read(std::int64_t offset, std::span<char> out) = 0;
};

}  // namespace scalpfield
