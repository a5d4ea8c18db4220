#include "io/file_set.hpp"

#include "io/text.hpp"

namespace scalpfield {

SharedSource FileSet::find(std::string_view name) const {
  // A header may name any path, but only the files given and their own folder are searched.
  name.remove_prefix(name.find_last_of("/\\") + 1);
  if (name.empty()) return nullptr;
  SharedSource match;
  for (const SharedSource& file : files) {
    if (file->name() == name) return file;
    if (!match && lower_case(file->name()) == lower_case(name)) match = file;
  }
  return match || !open_beside ? match : open_beside(std::string(name));
}

std::string file_stem(std::string_view name) {
  return std::string(name.substr(0, name.rfind('.')));
}

}  // namespace scalpfield
