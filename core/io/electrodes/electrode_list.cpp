#include "io/electrodes/electrode_list.hpp"

#include <cmath>
#include <map>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

namespace scalpfield {

void ElectrodeList::add(std::string_view label, const std::optional<Position>& position) {
  // Digitisers list the points of the head's shape among the electrodes.
  const std::string lower = lower_case(label);
  if (lower.starts_with("headshape") || lower.starts_with("extra ")) return;
  check_limit(name(), std::ssize(label), most_label_bytes, "bytes in a label", "Shorten it.");
  check_limit(name(), std::ssize(montage_.electrodes) + std::ssize(unplaced_) + 1, most_electrodes,
              "electrodes", "Keep only those that were recorded.");
  if (!position) {
    unplaced_.emplace_back(label);
    return;
  }
  Electrode electrode{std::string(label), *position};
  for (double& value : electrode.position) {
    if (!(std::abs(value) <= 1e6)) {
      throw Error(ErrorCode::damaged_file,
                  message(name(), " has the coordinate ", value, " for ", excerpt(label),
                          ", which is on no head in any unit. Correct it."));
    }
    if (std::abs(value) < 1e-12) value = 0;
  }
  montage_.electrodes.push_back(std::move(electrode));
}

void ElectrodeList::fail(std::size_t line, const std::string& problem) const {
  throw Error(ErrorCode::damaged_file, message(name(), ", line ", line, ": ", problem));
}

Montage ElectrodeList::finish(const FrameHints& hints) && {
  std::map<std::string, Position> seen;
  std::erase_if(montage_.electrodes, [&](const Electrode& electrode) {
    const auto [first, is_new] = seen.emplace(electrode.label, electrode.position);
    if (first->second == electrode.position) return !is_new;
    throw Error(ErrorCode::damaged_file,
                message(name(), " gives two positions for ", excerpt(electrode.label),
                        ". Remove or rename one."));
  });
  if (!unplaced_.empty())
    warn(message(name(), " has no position for ", list_names(unplaced_), "."));
  return to_head_frame(std::move(montage_), hints);
}

std::optional<double> length_unit(std::string_view name) {
  const std::string unit = lower_case(trim(name));
  if (unit == "mm" || unit.starts_with("millimet")) return 0.001;
  if (unit == "cm" || unit.starts_with("centimet")) return 0.01;
  if (unit == "m" || unit.starts_with("meter") || unit.starts_with("metre")) return 1;
  return std::nullopt;
}

Position from_polar(double angle, double distance) {
  return from_angles(180 * distance, 90 - angle);
}

}  // namespace scalpfield
