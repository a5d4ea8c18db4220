#pragma once

#include <string_view>

namespace scalpfield {

/// A device's columns as BrainFlow writes them, from its board descriptions. The last two are
/// always the time and the marker.
struct Board {
  std::string_view name;
  double rate;
  int columns;
  int first_channel;
  int channels;
  std::string_view labels;  ///< the default electrodes, with spaces between; may be empty
};

inline constexpr Board known_boards[]{
    {"cyton", 250, 24, 1, 8, "Fp1 Fp2 C3 C4 P7 P8 O1 O2"},
    {"cyton-daisy", 125, 32, 1, 16, "Fp1 Fp2 C3 C4 P7 P8 O1 O2 F7 F8 F3 F4 T7 T8 P3 P4"},
    {"ganglion", 200, 15, 1, 4, ""},
    {"unicorn", 250, 19, 0, 8, "Fz C3 Cz C4 Pz PO7 Oz PO8"},
    {"muse", 256, 8, 1, 4, "TP9 AF7 AF8 TP10"},
    {"crown", 256, 12, 1, 8, "CP3 C3 F5 PO3 PO4 F6 C4 CP4"},
    {"notion-1", 250, 12, 1, 8, "CP6 F6 C4 CP4 CP3 F5 C3 CP5"},
    {"notion-2", 250, 12, 1, 8, "CP5 F5 C3 CP3 CP6 F6 C4 CP4"},
    {"brainbit", 250, 12, 1, 4, "T3 T4 O1 O2"},
    {"synthetic", 250, 32, 1, 16, "Fz C3 Cz C4 Pz PO7 Oz PO8 F5 F7 F3 F1 F2 F4 F6 F8"},
};

inline const Board* find_board(std::string_view name) {
  for (const Board& board : known_boards) {
    if (board.name == name) return &board;
  }
  return nullptr;
}

}  // namespace scalpfield
