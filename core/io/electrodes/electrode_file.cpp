#include "io/electrodes/electrode_file.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/electrodes/electrode_table.hpp"
#include "io/electrodes/tagged_formats.hpp"
#include "io/electrodes/xml_formats.hpp"
#include "io/encoding.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

constexpr std::int64_t most_electrode_file_bytes = 2 << 20;

[[noreturn]] void refuse_as_electrodes(const std::string& name, const std::string& cause) {
  throw Error(
      ErrorCode::unknown_format,
      message(name, " is not an electrode file: ", cause, ". Give a table with the columns ",
              "label, x, y and z, or an .sfp, .elc, .locs, .ced, .elp, .xyz, .bvef, .bvct, ",
              ".csd or coordinates.xml file."),
      "montage");
}

}  // namespace

Montage read_electrode_file(ByteSource& source) {
  const std::string& name = source.name();
  if (source.size() > most_electrode_file_bytes) refuse_as_electrodes(name, "it is over 2 MB");
  std::string text = read_text(source, most_electrode_file_bytes);
  // DOS editors end a file with Ctrl-Z.
  text.erase(text.find_last_not_of(std::string_view("\x1a\0", 2)) + 1);
  if (trim(text).empty()) refuse_as_electrodes(name, "it is empty");
  if (text.find('\0') != std::string::npos) refuse_as_electrodes(name, "it is not text");
  if (trim(text).starts_with('{') && contains(text, "CoordinateSystem")) {
    refuse_as_electrodes(name, "it only describes the coordinates of the electrodes.tsv beside it");
  }
  if (contains(std::string_view(text).substr(0, 80), "Data Exchange")) {
    refuse_as_electrodes(name, "it is a part of a BrainVision recording");
  }
  if (contains(text, "sensorLayout_mff")) {
    refuse_as_electrodes(name, "it is a flat drawing of the net in the coordinates.xml beside it");
  }
  for (const auto read : {read_electrode_xml, read_polhemus, read_asa, read_electrode_table}) {
    std::optional<Montage> montage = read(text, name);
    if (!montage) continue;
    if (!montage->electrodes.empty()) return std::move(*montage);
    throw Error(ErrorCode::no_positions,
                name + " gives no electrode a position. Fill them in, or use a built-in montage.",
                "montage");
  }
  refuse_as_electrodes(name, "it has no rows of labels and positions");
}

}  // namespace scalpfield
