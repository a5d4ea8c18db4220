#include "exercise.hpp"
#include "io/edf/edf_recording.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace scalpfield;
  fuzz::exercise([&] { return open_edf(fuzz::file_of("fuzz.edf", data, size), {}, {}); });
  return 0;
}
