#include "io/channel_status.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/encoding.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

std::string_view bare_cell(std::string_view cell) {
  cell = trim(cell);
  const bool quoted = cell.size() > 1 && cell.starts_with('"') && cell.ends_with('"');
  return quoted ? trim(cell.substr(1, cell.size() - 2)) : cell;
}

std::vector<std::string> bad_names_in(std::string_view text) {
  std::vector<std::string> names;
  std::optional<std::size_t> name, status;
  for (const std::string_view line : split_lines(text)) {
    const std::vector<std::string_view> cells = split(line, '\t');
    const auto is = [&](std::size_t i, std::string_view word) {
      return i < cells.size() && lower_case(bare_cell(cells[i])) == word;
    };
    if (name && status) {
      if (is(*status, "bad") && *name < cells.size()) names.emplace_back(bare_cell(cells[*name]));
      continue;
    }
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (is(i, "name")) name = i;
      if (is(i, "status")) status = i;
    }
  }
  return names;
}

}  // namespace

SharedSource find_channel_status(const FileSet& files, const std::string& file) {
  const std::string stem = file_stem(file);
  if (!stem.ends_with("_eeg") && !stem.ends_with("_ieeg")) return nullptr;
  try {
    return files.find(stem.substr(0, stem.rfind('_')) + "_channels.tsv");
  } catch (const Error&) {
    return nullptr;  // a folder that cannot be listed must not keep its recording from opening
  }
}

void read_channel_status(RecordingInfo& info, const FileSet& files, const std::string& file) {
  const SharedSource list = find_channel_status(files, file);
  if (!list) return;
  std::vector<std::string> names = bad_names_in(read_text(*list, 4 << 20));
  std::erase_if(names, [&](const std::string& label) {
    const auto is_named = [&](const Channel& channel) { return channel.label == label; };
    const auto found = std::find_if(info.channels.begin(), info.channels.end(), is_named);
    if (found != info.channels.end()) found->bad = true;
    return found != info.channels.end();
  });
  if (names.empty()) return;
  info.warnings.push_back(message(
      list->name(), " marks channels bad that the recording lacks: ", list_names(names), "."));
}

}  // namespace scalpfield
