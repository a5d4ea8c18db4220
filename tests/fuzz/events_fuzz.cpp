#include <cmath>

#include "exercise.hpp"
#include "io/event_table.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace scalpfield;
  using fuzz::require;
  try {
    for (const Event& event : read_event_table(*fuzz::file_of("events.tsv", data, size))) {
      require(std::isfinite(event.onset) && event.duration >= 0, "times are finite");
      require(!event.label.empty() && is_utf8(event.label), "labels are UTF-8");
    }
  } catch (const Error& error) {
    require(is_utf8(error.what()), "messages are UTF-8");
  }
  return 0;
}
