#pragma once

#include <algorithm>
#include <string>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/byte_source.hpp"

namespace scalpfield {

/// A file whose bytes are already in memory.
class MemorySource final : public ByteSource {
 public:
  MemorySource(std::string name, std::string bytes)
      : name_(std::move(name)), bytes_(std::move(bytes)) {}

  const std::string& name() const override { return name_; }
  std::int64_t size() const override { return static_cast<std::int64_t>(bytes_.size()); }

  void read(std::int64_t offset, std::span<char> out) override {
    if (offset < 0 || static_cast<std::int64_t>(out.size()) > size() - offset) {
      throw Error(ErrorCode::io_error, message("Cannot read ", out.size(), " bytes at ", offset,
                                               " of ", name_, ", which has ", size(), "."));
    }
    std::copy_n(bytes_.data() + offset, out.size(), out.data());
  }

 private:
  std::string name_;
  std::string bytes_;
};

}  // namespace scalpfield
