#include "exercise.hpp"
#include "io/brainvision/brainvision_recording.hpp"

// The input is the header, the markers and the data, with a "~" after each of the first two.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace scalpfield;
  const std::uint8_t* end = data + size;
  FileSet set;
  for (const char* name : {"a.vhdr", "a.vmrk", "a.eeg"}) {
    const std::uint8_t* stop = set.files.size() < 2 ? std::find(data, end, '~') : end;
    set.files.push_back(fuzz::file_of(name, data, stop - data));
    data = stop == end ? end : stop + 1;
  }
  fuzz::exercise([&] { return open_brainvision(set.files[0], set, {}); });
  return 0;
}
