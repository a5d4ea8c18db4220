#include <algorithm>
#include <utility>
#include <vector>

#include "io/limits.hpp"
#include "io/table/table_text.hpp"

namespace scalpfield {
namespace {

/// Rows can be gigabytes long, so one pass notes where every 1024th cell of each begins. A block
/// is then one short read from each row.
class TransposedText final : public TableText {
 public:
  TransposedText(SharedSource source, const Encoding& encoding, std::int64_t start,
                 const Dialect& dialect)
      : source_(std::move(source)),
        encoding_(encoding),
        dialect_(dialect),
        offset_(start),
        row_{start} {}

  double prepare() override {
    const std::int64_t size = source_->size();
    if (offset_ >= size) return 1;
    std::string bytes(static_cast<std::size_t>(std::min<std::int64_t>(4 << 20, size - offset_)),
                      '\0');
    source_->read(offset_, bytes);
    for (std::size_t i = 0; i + encoding_.width <= bytes.size(); i += encoding_.width) {
      scan(ascii_at(&bytes[i], encoding_), offset_ + static_cast<std::int64_t>(i));
    }
    offset_ += std::ssize(bytes);
    if (offset_ == size) end_row(size);
    return static_cast<double>(offset_) / static_cast<double>(size);
  }

  std::int64_t end() const override { return blocks_; }

  std::string read_block(std::int64_t& position) override {
    const auto block = static_cast<std::size_t>(position);
    std::vector<std::string> pieces(rows_.size());
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (block + 1 >= rows_[i].size()) continue;
      std::string bytes(static_cast<std::size_t>(rows_[i][block + 1] - rows_[i][block]), '\0');
      source_->read(rows_[i][block], bytes);
      pieces[i] = narrow_text(std::move(bytes), encoding_);
    }
    std::vector<std::string_view> rests(pieces.begin(), pieces.end());
    const bool is_last = ++position == blocks_;
    std::string text;
    for (int cell = 0; cell < block_cells; ++cell) {
      if (is_last &&
          std::all_of(rests.begin(), rests.end(), [](auto rest) { return rest.empty(); }))
        break;
      for (std::string_view& rest : rests) {
        const std::size_t from = text.size();
        text += take_cell(rest, dialect_);
        std::replace(text.begin() + from, text.end(), '\t', ' ');
        text += '\t';
      }
      text += '\n';
    }
    return text;
  }

 private:
  static constexpr int block_cells = 1024;
  static constexpr int most_block_bytes = 1 << 16;
  static constexpr int most_other_rows = 32;

  void scan(char c, std::int64_t offset) {
    const char before = std::exchange(before_, c);
    if (c == '\n' || c == '\r') return end_row(offset);
    const bool is_blank = c == ' ' || c == '\t';
    if (first_ == 0 && !is_blank) first_ = c;
    quoted_ ^= c == '"';
    const bool ends_cell = dialect_.delimiter == ' '
                               ? is_blank && before != ' ' && before != '\t' && first_ != 0
                           : dialect_.spaced ? before == ',' && c == ' '
                                             : c == dialect_.delimiter;
    if (ends_cell && !quoted_ && ++cells_ % block_cells == 0) add_mark(offset + encoding_.width);
  }

  void add_mark(std::int64_t offset) {
    check_limit(source_->name(), (offset - row_.back()) / encoding_.width, most_block_bytes,
                "characters in 1024 cells of a row", "Save it with one sample on each line.");
    row_.push_back(offset);
  }

  void end_row(std::int64_t offset) {
    if (first_ != 0 && first_ != '#' && first_ != '%' && first_ != '/') {
      add_mark(offset);
      blocks_ = std::max<std::int64_t>(blocks_, std::ssize(row_) - 1);
      rows_.push_back(std::move(row_));
      if (rows_.size() > most_channels + most_other_rows) {
        check_limit(source_->name(), most_channels + 1, most_channels, "channels in rows");
      }
    }
    row_ = {offset + encoding_.width};
    cells_ = 0;
    first_ = 0;
    quoted_ = false;
  }

  SharedSource source_;
  Encoding encoding_;
  Dialect dialect_;
  std::vector<std::vector<std::int64_t>> rows_;  ///< where each block of a row begins, then its end
  std::int64_t blocks_ = 0;

  std::int64_t offset_;  ///< how far the scan has come, and its state in the present row:
  std::vector<std::int64_t> row_;
  std::int64_t cells_ = 0;
  char first_ = 0;
  char before_ = 0;
  bool quoted_ = false;
};

}  // namespace

std::unique_ptr<TableText> transposed_text(SharedSource source, const Encoding& encoding,
                                           std::int64_t start, const Dialect& dialect) {
  return std::make_unique<TransposedText>(std::move(source), encoding, start, dialect);
}

}  // namespace scalpfield
