#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace scalpfield {

enum class ErrorCode {
  invalid_argument,
  unknown_format,
  damaged_file,
  unsupported_file,
  needs_answer,
  missing_file,
  limit_exceeded,
  no_positions,
  bad_geometry,
  ill_conditioned,
  unsuitable_data,
  io_error,
};

/// The stable name that callers see, such as "damaged-file".
std::string_view code_name(ErrorCode code);

/// The one failure type. Its message names the value, the cause and the remedy.
class Error : public std::runtime_error {
 public:
  /// `setting` is the key that would settle the matter, such as "rate". The command line turns it
  /// into a flag and the app into a question, so messages mention neither.
  Error(ErrorCode code, const std::string& message, std::string setting = {})
      : std::runtime_error(message), code_(code), setting_(std::move(setting)) {}

  ErrorCode code() const { return code_; }
  const std::string& setting() const { return setting_; }

 private:
  ErrorCode code_;
  std::string setting_;
};

}  // namespace scalpfield
