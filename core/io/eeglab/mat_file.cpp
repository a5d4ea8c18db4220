#include "io/eeglab/mat_file.hpp"

#include "base/error.hpp"
#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/memory_source.hpp"

namespace scalpfield {
namespace {

constexpr std::int64_t mat_header_bytes = 128;

/// Whether the file is big-endian.
bool read_mat_header(ByteSource& source) {
  const std::string header = read_start(source, mat_header_bytes);
  if (header.starts_with("MATLAB 7.3")) {
    throw Error(ErrorCode::unsupported_file,
                source.name() +
                    " is in MATLAB's version 7.3 (HDF5) format, which cannot be read here. In "
                    "EEGLAB, turn off saving in version 7.3 under File > Preferences and save it "
                    "again, or in MATLAB run: S = load('old.set', '-mat'); "
                    "save('new.set', '-struct', 'S', '-v7')");
  }
  if (std::ssize(header) < mat_header_bytes ||
      (!header.ends_with("IM") && !header.ends_with("MI"))) {
    throw Error(ErrorCode::damaged_file,
                source.name() + " has a damaged MATLAB header. Copy or save it again.");
  }
  return header.ends_with("MI");
}

}  // namespace

bool is_mat_file(std::string_view start) {
  return start.starts_with("MATLAB ") && start.substr(0, 40).find("MAT-file") != std::string::npos;
}

MatFile::MatFile(const SharedSource& source,
                 const std::function<bool(const std::string&)>& wanted) {
  const bool big_endian = read_mat_header(*source);
  const auto file = std::make_shared<BufferedSource>(source);
  std::int64_t count = 0;
  for (std::int64_t offset = mat_header_bytes; offset + 8 <= file->size();) {
    check_limit(file->name(), ++count, 4096, "variables", "Save the dataset alone.");
    MatElement element = read_mat_element(*file, big_endian, offset, file->size());
    offset = element.next;
    if (element.type == 0) break;  // zeros that pad the file
    SharedSource content = file;
    std::shared_ptr<InflatedSource> inflated;
    if (element.type == MatElement::compressed) {
      std::string tag(8, '\0');
      Inflater(*file, element.begin, element.end).inflate(tag);
      MemorySource start(file->name(), tag);
      // Deflate cannot pack more than 1032 bytes into one.
      const MatElement inner =
          read_mat_element(start, big_endian, 0, 1032 * (element.end - element.begin));
      inflated = std::make_shared<InflatedSource>(file, element.begin, element.end,
                                                  std::max<std::int64_t>(inner.end, 8));
      content = std::make_shared<BufferedSource>(inflated, 1 << 14);
      element = inner;
    }
    const MatArray variable(content, big_endian, element);
    if (!wanted(variable.name())) continue;
    const bool is_new = variables_.emplace(variable.name(), variable).second;
    if (is_new && inflated) compressed_.push_back(inflated);
  }
}

double MatFile::scan() {
  std::int64_t done = 0;
  std::int64_t total = 0;
  for (const std::shared_ptr<InflatedSource>& variable : compressed_) {
    if (done == total) done += variable->scan();
    total += variable->size();
  }
  return done == total ? 1 : static_cast<double>(done) / static_cast<double>(total);
}

}  // namespace scalpfield
