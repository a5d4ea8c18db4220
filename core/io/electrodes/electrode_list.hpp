#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/head_frame.hpp"

namespace scalpfield {

/// Collects positions as a parser finds them, in the file's own unit.
class ElectrodeList {
 public:
  explicit ElectrodeList(std::string name) { montage_.name = std::move(name); }

  const std::string& name() const { return montage_.name; }
  bool empty() const { return montage_.electrodes.empty(); }

  /// Without a position, the label is listed as left out.
  void add(std::string_view label, const std::optional<Position>& position);
  void warn(std::string warning) { montage_.warnings.push_back(std::move(warning)); }
  /// Throws damaged_file: "NAME, line N: PROBLEM".
  [[noreturn]] void fail(std::size_t line, const std::string& problem) const;

  /// In metres in the head frame. Refuses one label at two positions.
  Montage finish(const FrameHints& hints) &&;

 private:
  Montage montage_;
  std::vector<std::string> unplaced_;
};

/// Metres per "mm", "cm" or "m", however spelt.
std::optional<double> length_unit(std::string_view name);

/// From EEGLAB's flat polar pair: degrees clockwise from the nose, and 0.5 for the equator.
Position from_polar(double angle, double distance);

/// From axes with x to the nose and y to the left ear, as in EEGLAB, CTF and Polhemus.
inline Position from_nose_first(double x, double y, double z) { return {-y, x, z}; }

}  // namespace scalpfield
