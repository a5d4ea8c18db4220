#include "clean/suggestion.hpp"

#include <algorithm>
#include <cmath>

#include "base/message.hpp"

namespace scalpfield::clean {
namespace {

/// With fewer, a source in the brain can show at one channel too.
constexpr Index channels_to_tell_one = 12;

std::string in_percent(double share) { return message(std::lround(100 * share), "%"); }
double rounded(double value, double scale = 100) { return std::round(scale * value) / scale; }

bool follows(const std::optional<Following>& lead, double least) {
  return lead && lead->correlation >= least && lead->z >= 3;
}

// The likeness alone lets frontal brain sources through. Their maps spread back from the forehead,
// and their courses are rhythms.
std::optional<Suggestion> as_eyes(const Evidence& e) {
  const bool has_map = e.blink_map > 0;
  const bool is_peaked = std::abs(e.skewness) >= (has_map ? 1 : 2);
  const bool is_frontal = e.near_eyes >= 0.6 && (!has_map || e.blink_map >= 0.8);
  const bool is_blink = is_frontal && is_peaked && e.slow >= 0.45;
  // Lids and glances up or down give slow bursts that hardly reach past the forehead.
  const bool is_vertical = has_map && e.near_eyes >= 0.8 && e.kurtosis >= 2 && e.slow >= 0.4;
  const bool is_sideways = e.saccade_map >= 0.8 && e.near_eyes >= 0.5 && e.slow >= 0.45;
  const bool is_in_eog =
      e.slow >= 0.35 && follows(e.eog, !has_map || e.near_eyes >= 0.35 ? 0.4 : 0.7);
  if (!is_blink && !is_vertical && !is_sideways && !is_in_eog) return std::nullopt;

  const bool is_in_phase = has_map ? e.blink_map > e.saccade_map : is_peaked;
  const bool blinks = is_in_phase && is_peaked;
  std::string reason = message("Its course is slow (", in_percent(e.slow), " below 4 Hz)");
  if (blinks)
    reason +=
        message(", with peaks to one side (skewness ", rounded(std::abs(e.skewness), 10), ")");
  reason += '.';
  if (has_map) {
    reason += message(" Its map matches the eyes moving ", is_in_phase ? "up and down" : "sideways",
                      " (", rounded(std::max(e.blink_map, e.saccade_map)), ").");
  }
  if (follows(e.eog, 0.4))
    reason += message(" It follows the EOG (r = ", rounded(e.eog->correlation), ").");
  return Suggestion{blinks ? "blink" : "saccade", reason};
}

std::optional<Suggestion> as_heart(const Evidence& e) {
  const bool is_in_ecg = follows(e.ecg, 0.3);
  if (e.beat.regularity < 0.45 && !is_in_ecg) return std::nullopt;
  std::string reason;
  if (e.beat.regularity > 0) {
    reason = message("It has sharp peaks ", std::lround(e.beat.per_minute), " times a minute, for ",
                     in_percent(e.beat.regularity), " of the time.", is_in_ecg ? " " : "");
  }
  if (is_in_ecg) reason += message("It follows the ECG (r = ", rounded(e.ecg->correlation), ").");
  return Suggestion{"heart", reason};
}

}  // namespace

std::optional<Suggestion> suggest(const Evidence& evidence, const std::string& peak,
                                  Index scalp_channels) {
  if (evidence.mains >= 0.5) {
    return Suggestion{"mains", message(in_percent(evidence.mains), " of its power is at ",
                                       evidence.mains_hertz, " Hz.")};
  }
  if (auto eyes = as_eyes(evidence)) return eyes;
  if (auto heart = as_heart(evidence)) return heart;
  if (evidence.slope >= 0.2 && evidence.fast >= 0.5) {
    return Suggestion{"muscle",
                      message("Its power rises from 7 to 45 Hz, where the brain's falls, and ",
                              in_percent(evidence.fast), " is above 20 Hz.")};
  }
  if (evidence.focus >= 0.85 && scalp_channels >= channels_to_tell_one) {
    return Suggestion{"channel",
                      message(in_percent(evidence.focus), " of its map is at ", peak, " alone.")};
  }
  return std::nullopt;
}

}  // namespace scalpfield::clean
