#include "exercise.hpp"
#include "io/eeglab/eeglab_recording.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace scalpfield;
  FileSet set;
  set.files = {fuzz::file_of("a.set", data, size),
               fuzz::file_of("a.fdt", data, std::min<std::size_t>(size, 96))};
  fuzz::exercise([&] { return open_eeglab(set.files[0], set, {}); });
  return 0;
}
