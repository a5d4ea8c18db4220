#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "io/recording.hpp"
#include "io/table/table_index.hpp"
#include "io/table/table_text.hpp"

namespace scalpfield {

/// A text table. index() passes through it once; read() then parses only the blocks that it needs.
class TableRecording final : public Recording {
 public:
  /// `files` is searched for a Neuroelectrics .info file, and the sidecar of our own export.
  TableRecording(const SharedSource& source, const FileSet& files, ReadingSettings settings);
  TableRecording(const TableRecording&) = delete;
  TableRecording& operator=(const TableRecording&) = delete;

  double index() override;
  const RecordingInfo& info() const override { return info_; }
  void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
            std::span<double> out) override;
  const std::vector<Event>& events() const override { return events_; }

  /// For a preview: indexes a few blocks and takes them for the whole. What is known stays in
  /// layout(), plan() and info(), also if this throws.
  void index_start();
  const TableLayout& layout() const { return layout_; }
  const TablePlan& plan() const { return plan_; }

 private:
  struct Block {
    std::int64_t position = 0;
    std::int64_t first_line = 0;
    std::int64_t first_sample = 0;
  };
  struct Frames {
    std::size_t block = 0;
    std::vector<double> values;
  };

  std::string read_samples(std::int64_t& position);
  void make_plan();
  void index_block();
  void check_sample_count();
  void finish_index();
  const std::vector<double>& frames_of(std::size_t block);

  ReadingSettings settings_;
  TableLayout layout_;
  std::unique_ptr<TableText> text_;
  bool has_name_line_ = false;  ///< of channels in rows
  TablePlan plan_;
  std::optional<TableIndex> index_;
  std::int64_t position_ = 0;
  bool is_indexed_ = false;
  std::vector<Block> blocks_;  ///< and one more, for the end
  std::deque<Frames> recent_;
  RecordingInfo info_;
  std::vector<Event> events_;
};

}  // namespace scalpfield
