#include "io/table/table_preview.hpp"

#include "base/message.hpp"
#include "io/table/table_recording.hpp"

namespace scalpfield {
namespace {

/// A digest (FNV-1a), so that a stored key does not hold the file's names.
std::string shape_of(const TableLayout& layout) {
  std::string text = message("1", std::string(1, layout.dialect.delimiter), layout.preamble.device);
  if (layout.in_rows) {
    // The width of such a table is its length in time, which differs from file to file.
    for (const auto& row : layout.first_rows)
      text += row.empty() || is_value_cell(row[0]) ? "\n" : "\n" + row[0];
  } else if (layout.header.empty()) {
    text += message(layout.first_rows.front().size());
  } else {
    for (const std::string& name : layout.header) text += "\n" + name;
  }
  std::uint64_t digest = 0xCBF29CE484222325;
  for (const unsigned char byte : text) digest = (digest ^ byte) * 0x100000001B3;
  return message(layout.in_rows ? "rows-" : "columns-", digest);
}

}  // namespace

TablePreview preview_table(const SharedSource& source, const FileSet& files,
                           const ReadingSettings& settings) {
  TableRecording table(source, files, settings);
  TablePreview preview;
  preview.layout = table.layout();
  preview.question = table.layout().question;
  try {
    table.index_start();
  } catch (const Error& error) {
    if (error.code() == ErrorCode::io_error) throw;
    if (!preview.question) preview.question = error;
  }
  preview.plan = table.plan();
  const RecordingInfo& info = table.info();
  for (std::size_t i = 0; i < info.channels.size(); ++i) {
    preview.plan.columns[preview.plan.channels[i]].label = info.channels[i].label;
  }
  preview.rate = info.rate > 0 ? info.rate : settings.rate ? settings.rate : preview.plan.rate;
  preview.warnings = info.warnings;
  preview.shape = shape_of(find_layout(*source, {}));
  return preview;
}

}  // namespace scalpfield
