#include "base/error.hpp"

namespace scalpfield {

std::string_view code_name(ErrorCode code) {
  switch (code) {
    case ErrorCode::invalid_argument:
      return "invalid-argument";
    case ErrorCode::unknown_format:
      return "unknown-format";
    case ErrorCode::damaged_file:
      return "damaged-file";
    case ErrorCode::unsupported_file:
      return "unsupported-file";
    case ErrorCode::needs_answer:
      return "needs-answer";
    case ErrorCode::missing_file:
      return "missing-file";
    case ErrorCode::limit_exceeded:
      return "limit-exceeded";
    case ErrorCode::no_positions:
      return "no-positions";
    case ErrorCode::bad_geometry:
      return "bad-geometry";
    case ErrorCode::ill_conditioned:
      return "ill-conditioned";
    case ErrorCode::unsuitable_data:
      return "unsuitable-data";
    case ErrorCode::io_error:
      return "io-error";
  }
  return "internal";
}

}  // namespace scalpfield
