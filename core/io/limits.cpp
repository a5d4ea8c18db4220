#include "io/limits.hpp"

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield {

void check_limit(std::string_view file, std::int64_t count, std::int64_t most,
                 std::string_view things, std::string_view remedy) {
  if (count <= most) return;
  // A reader that counts as it goes stops at the first one too many, and knows no total.
  const std::string found = count == most + 1 ? message("more than ", most) : message(count);
  throw Error(ErrorCode::limit_exceeded, message(file, " has ", found, " ", things,
                                                 ", and the limit is ", most, ". ", remedy));
}

void check_rate(double rate) {
  if (is_usable_rate(rate)) return;
  throw Error(ErrorCode::invalid_argument,
              message("The rate is ", rate, " Hz, but must be from ", lowest_rate, " to ",
                      highest_rate, " Hz."),
              "rate");
}

}  // namespace scalpfield
