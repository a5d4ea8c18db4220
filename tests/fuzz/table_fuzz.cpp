#include "exercise.hpp"
#include "io/table/table_preview.hpp"
#include "io/table/table_recording.hpp"

namespace {

/// Without answers most tables stop at a question, so the size picks some.
scalpfield::ReadingSettings answers_for(std::size_t size) {
  scalpfield::ReadingSettings settings;
  if (size % 2 == 0) settings.rate = 250;
  if (size % 3 == 0) settings.unit = "mV";
  if (size % 5 == 0) settings.orientation = size % 4 < 2 ? "rows" : "columns";
  if (size % 7 == 0) settings.decimal = size % 4 < 2 ? "comma" : "point";
  if (size % 11 == 0) settings.board = size % 4 < 2 ? "muse" : "ganglion";
  if (size % 13 == 0) settings.columns = {"3", "1-2"};
  if (size % 17 == 0) settings.labels = {"C3", "C4"};
  return settings;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace scalpfield;
  const SharedSource file = fuzz::file_of(size % 23 < 4 ? "fuzz.easy" : "fuzz.csv", data, size);
  const ReadingSettings settings = answers_for(size);
  fuzz::exercise([&] {
    if (size % 19 == 0) preview_table(file, {}, settings);
    return std::make_shared<TableRecording>(file, FileSet{}, settings);
  });
  return 0;
}
