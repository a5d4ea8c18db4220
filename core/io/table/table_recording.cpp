#include "io/table/table_recording.hpp"

#include <algorithm>
#include <utility>

#include "base/message.hpp"
#include "io/channels.hpp"
#include "io/marking.hpp"
#include "io/text.hpp"

namespace scalpfield {

TableRecording::TableRecording(const SharedSource& source, const FileSet& files,
                               ReadingSettings settings)
    : settings_(std::move(settings)), layout_(find_layout(*source, settings_)) {
  plan_.file = source->name();
  plan_.in_rows = layout_.in_rows;
  plan_.dialect = layout_.dialect;
  if (layout_.in_rows) {
    text_ = transposed_text(source, layout_.encoding, layout_.start, layout_.dialect);
    plan_.dialect.delimiter = '\t';
    plan_.dialect.spaced = false;
  } else {
    text_ = plain_text(source, layout_.encoding, layout_.start);
  }
  if (lower_case(plan_.file).ends_with(".easy") && layout_.lines_before == 0 && !layout_.in_rows) {
    layout_.preamble = describe_easy_file(files, plan_.file);
  }
  if (layout_.preamble.unit.empty()) layout_.preamble.unit = unit_in_sidecar(files, plan_.file);
}

std::string TableRecording::read_samples(std::int64_t& position) {
  const bool skips_names = position == 0 && has_name_line_;
  std::string text = position < text_->end() ? text_->read_block(position) : "";
  if (skips_names) text.erase(0, text.find('\n') + 1);
  return text;
}

void TableRecording::make_plan() {
  std::int64_t position = 0;
  const std::string text = read_samples(position);
  std::vector<std::string_view> lines;
  for (std::string_view rest = text; !rest.empty();) lines.push_back(take_line(rest));
  TableLayout layout = layout_;
  if (layout.in_rows && !lines.empty()) {
    layout.header.clear();
    const std::vector<std::string_view> cells = split_cells(lines[0], plan_.dialect);
    has_name_line_ = look_of_cells(cells, plan_.dialect) == ColumnLook::text;
    if (has_name_line_) {
      for (const std::string_view cell : cells) layout.header.push_back(cell_text(cell));
      if (!is_utf8(lines[0])) layout_.warnings.push_back(code_page_warning("A row's name"));
      lines.erase(lines.begin());
    }
  }
  plan_table(
      plan_, layout, lines, [&] { return read_samples(position); }, settings_);

  info_.format = plan_.device.empty() ? "text table" : plan_.device + " table";
  info_.warnings = layout_.warnings;
  info_.warnings.insert(info_.warnings.end(), plan_.warnings.begin(), plan_.warnings.end());
  for (const int index : plan_.channels) {
    const TableColumn& column = plan_.columns[index];
    const bool is_bad = std::any_of(
        layout_.preamble.bad.begin(), layout_.preamble.bad.end(),
        [&](const std::string& label) { return lower_case(label) == lower_case(column.label); });
    info_.channels.push_back(
        {column.label, column.kind, column.unit.name, 0, is_bad, layout_.preamble.filters});
  }
  settle_labels(info_, settings_, plan_.file);
  index_.emplace(plan_, settings_, layout_.in_rows ? has_name_line_ : layout_.lines_before);
}

void TableRecording::index_block() {
  blocks_.push_back({position_, std::ssize(index_->is_sample()), 0});
  index_->add_lines(read_samples(position_), info_);
}

void TableRecording::check_sample_count() {
  const std::int64_t stated = layout_.preamble.samples.value_or(info_.samples);
  if (info_.samples == stated || position_ < text_->end()) return;
  const std::string cause =
      message(plan_.file, " announces ", stated, " samples, but holds ", info_.samples, ". ");
  if (info_.samples > stated) {
    throw Error(ErrorCode::damaged_file, cause + "Export it again, with one segment to a file.");
  }
  info_.warnings.push_back(cause + "It may be cut short.");
}

void TableRecording::finish_index() {
  events_ = index_->finish(info_);
  check_sample_count();
  apply_plain_marks(info_, events_, settings_);
  const std::vector<bool>& is_sample = index_->is_sample();
  blocks_.push_back({position_, std::ssize(is_sample), 0});
  for (std::size_t i = 1; i < blocks_.size(); ++i) {
    blocks_[i].first_sample =
        blocks_[i - 1].first_sample + std::count(is_sample.begin() + blocks_[i - 1].first_line,
                                                 is_sample.begin() + blocks_[i].first_line, true);
  }
  is_indexed_ = true;
}

double TableRecording::index() {
  if (layout_.question) throw Error(*layout_.question);
  if (is_indexed_) return 1;
  const double share_of_preparing = layout_.in_rows ? 0.2 : 0;
  if (const double prepared = text_->prepare(); prepared < 1) return share_of_preparing * prepared;
  if (!index_) make_plan();
  index_block();
  if (position_ >= text_->end()) {
    finish_index();
    return 1;
  }
  const double done = static_cast<double>(position_) / static_cast<double>(text_->end());
  return share_of_preparing + (1 - share_of_preparing) * done;
}

void TableRecording::index_start() {
  constexpr std::size_t most_blocks = 4;
  while (text_->prepare() < 1) {
  }
  make_plan();
  while (position_ < text_->end() && blocks_.size() < most_blocks) index_block();
  finish_index();
}

const std::vector<double>& TableRecording::frames_of(std::size_t block) {
  for (const Frames& frames : recent_) {
    if (frames.block == block) return frames.values;
  }
  // A filter reads a little before and after each window, so the last few blocks are kept.
  constexpr std::size_t most_values = 1 << 21;
  std::size_t held = 0;
  std::erase_if(recent_,
                [&](const Frames& frames) { return (held += frames.values.size()) > most_values; });

  const std::size_t stride = info_.channels.size();
  const Block &from = blocks_[block], &to = blocks_[block + 1];
  std::vector<double> values(static_cast<std::size_t>(to.first_sample - from.first_sample) *
                             stride);
  std::int64_t position = from.position;
  const std::string text = read_samples(position);
  std::string_view rest = text;
  RowParser parser(plan_);
  double* frame = values.data();
  std::int64_t line = from.first_line;
  for (; line < to.first_line && !rest.empty(); ++line) {
    const std::string_view cells = take_line(rest);
    if (!index_->is_sample()[line]) continue;
    parser.parse(cells, text, frame);
    frame += stride;
  }
  if (line != to.first_line || !rest.empty() || position != to.position) {
    throw Error(ErrorCode::io_error,
                message(plan_.file, " has changed since it was opened. Open it again."));
  }
  return recent_.emplace_front(Frames{block, std::move(values)}).values;
}

void TableRecording::read(std::span<const int> channels, std::int64_t start, std::int64_t count,
                          std::span<double> out) {
  const std::size_t stride = info_.channels.size();
  double* target = out.data();
  for (const std::int64_t end = start + count; start < end;) {
    const auto next = std::upper_bound(
        blocks_.begin(), blocks_.end(), start,
        [](std::int64_t at, const Block& block) { return at < block.first_sample; });
    const double* frame =
        frames_of(next - blocks_.begin() - 1).data() + (start - (next - 1)->first_sample) * stride;
    for (const std::int64_t stop = std::min(end, next->first_sample); start < stop;
         ++start, frame += stride) {
      for (const int channel : channels) *target++ = frame[channel];
    }
  }
}

}  // namespace scalpfield
