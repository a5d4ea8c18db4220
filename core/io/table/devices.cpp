#include "io/table/devices.hpp"

#include <algorithm>

#include "base/message.hpp"
#include "geometry/labels.hpp"
#include "io/table/boards.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

bool has_column(const TablePlan& plan, std::string_view name) {
  return std::any_of(plan.columns.begin(), plan.columns.end(),
                     [&](const TableColumn& column) { return lower_case(column.name) == name; });
}

std::vector<TableColumn*> channel_columns(TablePlan& plan) {
  std::vector<TableColumn*> channels;
  for (TableColumn& column : plan.columns) {
    if (column.role == ColumnRole::channel) channels.push_back(&column);
  }
  return channels;
}

/// Makes these columns, and no others, the EEG.
void take_columns_as_eeg(TablePlan& plan, std::size_t first, std::size_t count) {
  if (first + count > plan.columns.size()) {
    throw Error(ErrorCode::damaged_file,
                message(plan.file, " should have ", count, " channels, but has only ",
                        plan.columns.size(), " columns. Export it again."));
  }
  for (TableColumn* column : channel_columns(plan)) column->role = ColumnRole::ignored;
  for (TableColumn& column : std::span(plan.columns).subspan(first, count)) {
    column.role = ColumnRole::channel;
    column.kind = "eeg";
  }
}

void keep_channels_with_prefix(TablePlan& plan, std::string_view prefix) {
  for (TableColumn* column : channel_columns(plan)) {
    if (!lower_case(column->name).starts_with(prefix) || !names_site(column->name)) {
      column->role = ColumnRole::ignored;
    }
  }
}

std::vector<std::string> labels_of_board(const Board& board) {
  const std::vector<std::string_view> words = split_words(board.labels);
  return {words.begin(), words.end()};
}

void name_channels_after(TablePlan& plan, const Board& board, const ReadingSettings& settings) {
  if (!plan.rate) {
    plan.rate = board.rate;
    plan.rate_source = message("the ", board.name, " board");
  }
  const std::vector<TableColumn*> channels = channel_columns(plan);
  if (std::ssize(channels) != board.channels && settings.columns.empty()) {
    throw Error(ErrorCode::invalid_argument,
                message("The ", board.name, " board has ", board.channels, " channels, but ",
                        plan.file, " has ", channels.size(), ". Choose another board, or none."),
                "board");
  }
  const std::vector<std::string> labels = labels_of_board(board);
  if (labels.size() != channels.size() || !settings.labels.empty()) return;
  if (std::any_of(channels.begin(), channels.end(),
                  [](auto* column) { return names_site(column->name); }))
    return;
  for (std::size_t i = 0; i < labels.size(); ++i) channels[i]->label = labels[i];
  plan.warnings.push_back(message("The channels are named after the ", board.name,
                                  " board's default electrodes: ", list_names(labels, 16), "."));
}

void read_as_openbci(TablePlan& plan, const Preamble& preamble, const ReadingSettings& settings) {
  constexpr int accelerometer_axes = 3;
  const auto numbers =
      std::count_if(plan.columns.begin() + 1, plan.columns.end(), [&](auto& column) {
        return plan.has_header ? lower_case(column.name).starts_with("exg")
                               : column.look != ColumnLook::empty && !looks_like_time(column.look);
      });
  const auto found = plan.has_header ? numbers : numbers - accelerometer_axes;
  const int count = preamble.channels.value_or(static_cast<int>(found));
  if (count > 0) take_columns_as_eeg(plan, 1, count);
  plan.columns[0].role = ColumnRole::ignored;
  plan.may_rail = true;
  const Board* board = count == 8    ? find_board("cyton")
                       : count == 16 ? find_board("cyton-daisy")
                                     : nullptr;
  if (board == nullptr || !settings.board.empty() || !settings.labels.empty()) return;
  plan.suggested.labels = labels_of_board(*board);
  plan.warnings.push_back(
      message("The file names no electrodes. If they were at the default sites (", board->labels,
              "), give those as labels, or ", board->name, " as the board."));
}

bool is_in_milliseconds(const TableColumn& time) {
  return epoch_unit_of(time.traits.level) == 1e-3;
}

/// Devices have 8, 20 or 32 channels, with or without an accelerometer, a marker and the time.
int neuroelectrics_channels(const TablePlan& plan) {
  for (const int count : {8, 20, 32}) {
    const auto others = std::ssize(plan.columns) - count;
    if (others == 2 || others == 5) return count;
  }
  return 0;
}

/// Under another name than .easy, it takes values like nanovolts to tell one.
bool looks_like_neuroelectrics(const TablePlan& plan, const Preamble& preamble) {
  if (plan.has_header || plan.in_rows || plan.columns.size() < 3 ||
      plan.columns.back().look != ColumnLook::epoch) {
    return false;
  }
  const auto is_large = [](const TableColumn& column) { return column.traits.step > 200; };
  return preamble.device == "Neuroelectrics" ||
         (neuroelectrics_channels(plan) > 0 && is_in_milliseconds(plan.columns.back()) &&
          !plan.columns[0].traits.counts_up && plan.columns.end()[-2].traits.step == 0 &&
          std::count_if(plan.columns.begin(), plan.columns.begin() + 8, is_large) > 4);
}

void read_as_neuroelectrics(TablePlan& plan, const Preamble& preamble,
                            const ReadingSettings& settings) {
  plan.device = "Neuroelectrics";
  if (plan.unit.empty()) plan.unit = "nV";
  if (settings.unit.empty()) {
    plan.warnings.push_back(message("The values are read as ",
                                    spell_unit(parse_unit(plan.unit).value_or(Unit{})),
                                    ", as Neuroelectrics writes them."));
  }
  plan.columns.end()[-2].role = ColumnRole::events;
  const int count = preamble.channels.value_or(neuroelectrics_channels(plan));
  if (count == 0 || count + 2 > std::ssize(plan.columns)) {
    if (!settings.columns.empty()) return;
    throw Error(ErrorCode::needs_answer,
                message("It is not clear which of the ", plan.columns.size(), " columns of ",
                        plan.file, " are EEG. Open it together with its own .info file, or give ",
                        "the columns, such as 1-8."),
                "columns");
  }
  take_columns_as_eeg(plan, 0, count);
  for (int i = 0; i < count && i < std::ssize(preamble.labels); ++i) {
    plan.columns[i].label = preamble.labels[i];
    plan.columns[i].kind = channel_kind(preamble.labels[i]);
  }
}

/// Every column is a channel, and the first line says how many there are.
void read_as_besa(TablePlan& plan, const Preamble& preamble) {
  const auto filled = std::count_if(plan.columns.begin(), plan.columns.end(),
                                    [](auto& column) { return column.look != ColumnLook::empty; });
  const auto triggers = std::count_if(plan.columns.begin(), plan.columns.end(), [](auto& column) {
    return column.role == ColumnRole::events;
  });
  const auto named = std::ssize(plan.columns);
  const auto stated = preamble.channels.value_or(named);
  // Some programs do not count a trigger among the channels.
  if (filled != named || (stated != named && stated != named - triggers)) {
    throw Error(ErrorCode::damaged_file,
                message(plan.file, " announces ", stated == filled ? named : stated,
                        " channels, but holds the values of ", filled, ". Export it again, with ",
                        "one segment to a file and no spaces in the labels."));
  }
  for (TableColumn& column : plan.columns) {
    if (role_of_name(column.name) == ColumnRole::channel) column.role = ColumnRole::channel;
  }
}

bool looks_like_brainflow(const TablePlan& plan) {
  const std::size_t width = plan.columns.size();
  if (plan.has_header || width < 7) return false;
  const bool ends_with_marker = plan.columns[width - 2].look == ColumnLook::epoch;
  const bool ends_with_seconds =
      plan.columns.back().look == ColumnLook::epoch && !is_in_milliseconds(plan.columns.back());
  if (plan.dialect.delimiter == '\t') return ends_with_marker || ends_with_seconds;
  return ends_with_marker && plan.columns[0].look == ColumnLook::counter;
}

/// Older versions write no marker column.
bool fits_board(const TablePlan& plan, const Board& board) {
  const auto time = static_cast<std::size_t>(board.columns - 2);
  return plan.columns.size() > time && plan.columns.size() <= time + 2 &&
         plan.columns[time].look == ColumnLook::epoch;
}

[[noreturn]] void ask_for_board(TablePlan& plan) {
  std::vector<std::string> fitting;
  for (const Board& board : known_boards) {
    if (fits_board(plan, board)) fitting.emplace_back(board.name);
  }
  const std::string cause =
      message(plan.file, " looks like a BrainFlow file, which does not say ",
              "which board wrote it or which of its ", plan.columns.size(), " columns are EEG. ");
  if (fitting.empty()) {
    throw Error(
        ErrorCode::needs_answer,
        cause + "No known board writes that many, so give the columns, such as 2-9, and the rate.",
        "columns");
  }
  plan.suggested.board = fitting.front();
  throw Error(ErrorCode::needs_answer,
              message(cause, "Give the board. These fit: ", list_names(fitting), "."), "board");
}

void read_as_brainflow(TablePlan& plan, const Board* board, const ReadingSettings& settings) {
  plan.device = "BrainFlow";
  plan.may_rail = true;
  if (plan.columns.back().look != ColumnLook::epoch) plan.columns.back().role = ColumnRole::events;
  if (board != nullptr && fits_board(plan, *board)) {
    take_columns_as_eeg(plan, board->first_channel, board->channels);
  } else if (settings.columns.empty()) {
    const bool starts_with_counter = !fits_board(plan, *find_board("unicorn"));
    if (board != nullptr || settings.labels.empty() || !starts_with_counter) ask_for_board(plan);
    take_columns_as_eeg(plan, 1, std::min(settings.labels.size(), plan.columns.size() - 2));
  }
}

}  // namespace

void apply_device(TablePlan& plan, const Preamble& preamble, const ReadingSettings& settings) {
  const Board* board = find_board(settings.board);
  if (board == nullptr && !settings.board.empty()) {
    throw Error(ErrorCode::invalid_argument,
                message("The board ", excerpt(settings.board), " is not known."), "board");
  }
  // Only its name says that a file is an .easy file, and that may be wrong.
  if (preamble.device != "Neuroelectrics") plan.device = preamble.device;
  if (board == nullptr && looks_like_neuroelectrics(plan, preamble)) {
    read_as_neuroelectrics(plan, preamble, settings);
  } else if (plan.device == "BESA") {
    read_as_besa(plan, preamble);
  } else if (plan.device == "OpenBCI GUI" || has_column(plan, "exg channel 0")) {
    plan.device = "OpenBCI GUI";
    read_as_openbci(plan, preamble, settings);
  } else if (has_column(plan, "raw_tp9")) {
    plan.device = "Mind Monitor";
    keep_channels_with_prefix(plan, "raw_");
  } else if (plan.device == "Emotiv" || has_column(plan, "eeg.counter")) {
    plan.device = "Emotiv";
    keep_channels_with_prefix(plan, has_column(plan, "eeg.af3") ? "eeg." : "");
    plan.warnings.emplace_back(
        "Emotiv's values carry an offset near 4200 µV, which a high-pass filter removes.");
  } else if (has_column(plan, "eeg 8") && !has_column(plan, "eeg 9") &&
             (has_column(plan, "validation indicator") || has_column(plan, "battery level") ||
              (has_column(plan, "accelerometer x") && has_column(plan, "gyroscope x")))) {
    plan.device = "Unicorn";
    if (board == nullptr) board = find_board("unicorn");
  } else if (looks_like_brainflow(plan)) {
    read_as_brainflow(plan, board, settings);
  } else if (board != nullptr && !plan.has_header &&
             std::ssize(channel_columns(plan)) > board->channels) {
    take_columns_as_eeg(plan, channel_columns(plan).front() - plan.columns.data(), board->channels);
  } else if (channel_columns(plan).size() == 14 && has_column(plan, "af3") &&
             has_column(plan, "fc6")) {
    plan.suggested.rate = 128;  // the Emotiv EPOC's electrodes
  }
  if (board != nullptr) name_channels_after(plan, *board, settings);
  if (!plan.device.empty() && plan.unit.empty()) plan.unit = "uV";
}

}  // namespace scalpfield
