// The choice of reader, and the small parsers that readers share.

#include "exercise.hpp"
#include "io/open_recording.hpp"
#include "io/table/preamble.hpp"
#include "io/text.hpp"
#include "io/units.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace scalpfield;
  const std::string bytes(data, data + size);
  fuzz::require(is_utf8(decode_text(bytes)), "decoded text is UTF-8");
  fuzz::require(is_utf8(excerpt(bytes)), "an excerpt is UTF-8");
  parse_unit(bytes);
  unit_in_sidecar({{fuzz::file_of("fuzz.csv.json", data, size)}, {}}, "fuzz.csv");
  describe_easy_file({{fuzz::file_of("fuzz.info", data, size)}, {}}, "fuzz.easy");
  const char* name = size % 4 == 0 ? "fuzz.eeg" : "fuzz";
  fuzz::exercise([&] { return open_recording({{fuzz::file_of(name, data, size)}, {}}, {}); });
  return 0;
}
