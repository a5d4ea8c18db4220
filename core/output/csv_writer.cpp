#include "output/csv_writer.hpp"

#include <map>

#include "output/csv_cells.hpp"
#include "output/losses.hpp"

namespace scalpfield {
namespace {

/// Enough for one step of a 24-bit converter on top of its largest offset.
constexpr int value_digits = 9;
constexpr int time_digits = 13;

class CsvWriter final : public Writer {
 public:
  CsvWriter(BlockReader blocks, const WriteOptions& options)
      : blocks_(std::move(blocks)), event_column_(options.event_column) {
    if (options.count && !event_column_) return;
    const std::vector<PlacedEvent> events = place_events(blocks_);
    warnings_ = list_losses(blocks_, events, options);
    for (std::size_t i = 0; event_column_ && i < events.size(); ++i) {
      std::string& cell = event_cells_[events[i].sample(blocks_.info().samples)];
      cell += (cell.empty() ? "" : " | ") + events[i].event->label;
    }
  }

  double advance(Piece& piece) override {
    piece.extension = "csv";
    const BlockReader::Block& block = blocks_.next();
    if (block.start == 0) append_header(piece.bytes);
    const Segment& segment = blocks_.info().segments[block.segment];
    const std::size_t width = blocks_.width();
    std::vector<char> row((width + 1) * (longest_number + 1));
    for (std::size_t frame = 0; frame < block.frames; ++frame) {
      const std::int64_t sample = block.start + static_cast<std::int64_t>(frame);
      const double elapsed = static_cast<double>(sample - segment.start) / blocks_.info().rate;
      char* end = write_number(row.data(), segment.onset + elapsed, time_digits);
      for (std::size_t i = 0; i < width; ++i) {
        *end++ = ',';
        end = write_number(end, block.values[frame * width + i], value_digits);
      }
      piece.bytes.append(row.data(), end - row.data());
      if (event_column_) append_events(piece.bytes, sample);
      piece.bytes += '\n';
    }
    return blocks_.fraction();
  }

 private:
  void append_header(std::string& out) const {
    out += "time";
    for (std::size_t i = 0; i < blocks_.width(); ++i) {
      out += ',';
      append_text_cell(out, blocks_.channel(i).label);
    }
    out += event_column_ ? ",event\n" : "\n";
  }

  void append_events(std::string& out, std::int64_t sample) const {
    out += ',';
    const auto found = event_cells_.find(sample);
    if (found != event_cells_.end()) append_text_cell(out, found->second);
  }

  BlockReader blocks_;
  bool event_column_;
  std::map<std::int64_t, std::string> event_cells_;
};

}  // namespace

std::shared_ptr<Writer> csv_writer(BlockReader blocks, const WriteOptions& options) {
  return std::make_shared<CsvWriter>(std::move(blocks), options);
}

}  // namespace scalpfield
