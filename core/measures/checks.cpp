#include "measures/checks.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "base/message.hpp"
#include "base/quantile.hpp"

namespace scalpfield::measures {
namespace {

// Amplitudes are in µV. "Typical" is the median over the channels.
constexpr double lasting_share = 0.25;  // of the stretches, for a flat or noisy channel
constexpr double railed_share = 0.005;  // of the samples
constexpr double lowest_rail = 50;
constexpr double flat_always = 0.01;
constexpr double flat_never = 2;
constexpr double flat_ratio = 0.1;
constexpr double noisy_low_ratio = 5;
constexpr double noisy_high_ratio = 10;
constexpr double noisy_never = 5;
constexpr double bridge_ratio = 0.05;
constexpr double bridge_never = 16;  // µV²
constexpr double offset_never = 200;
constexpr double offset_ratio = 10;

/// Two significant digits, or a whole number.
std::string roughly(double value) {
  if (std::abs(value) < 1e-3) return "0";
  const double scale = std::pow(10, std::max(1 - std::floor(std::log10(std::abs(value))), 0.0));
  return to_text(std::round(value * scale) / scale);
}

std::string percent(double share) { return roughly(100 * share) + "%"; }

class Examiner {
 public:
  Examiner(const Survey& survey, const std::vector<std::string>& labels)
      : survey_(survey), labels_(labels), live_(labels.size()) {
    std::iota(live_.begin(), live_.end(), 0);
  }

  std::vector<Finding> run() {
    rule_out(&Examiner::missing);
    rule_out(&Examiner::railed);
    amplitude_ = typical(&Glimpse::amplitude);
    rule_out(&Examiner::flat);
    // Two channels cannot say which of them is the odd one.
    if (live_.size() > 2) {
      find_noisy();
      find_bridges();
    }
    find_offsets();
    return findings_;
  }

 private:
  using Field = double Glimpse::*;

  std::vector<double> series(std::size_t channel, Field field) const {
    std::vector<double> values;
    values.reserve(survey_.stretches.size());
    for (const auto& stretch : survey_.stretches) values.push_back(stretch[channel].*field);
    return values;
  }

  double typical(Field field) const {
    std::vector<double> values;
    values.reserve(live_.size());
    for (const std::size_t channel : live_) values.push_back(quantile(series(channel, field)));
    return quantile(values);
  }

  double share_of(std::size_t count) const {
    return static_cast<double>(count) / static_cast<double>(survey_.stretches.size());
  }

  Finding about(std::size_t channel, const char* kind, double value, double limit, const char* unit,
                double share, const std::string& sentence) const {
    const std::string& label = labels_[channel];
    return {kind, {label}, {label}, value, limit, unit, share, message(label, " ", sentence)};
  }

  void rule_out(std::optional<Finding> (Examiner::*check)(std::size_t) const) {
    std::erase_if(live_, [&](std::size_t channel) {
      const std::optional<Finding> finding = (this->*check)(channel);
      if (finding) findings_.push_back(*finding);
      return finding.has_value();
    });
  }

  std::optional<Finding> missing(std::size_t channel) const {
    std::vector<double> means = series(channel, &Glimpse::mean);
    const double share = share_of(std::erase_if(means, [](double x) { return std::isnan(x); }));
    if (share < lasting_share) return std::nullopt;
    return about(channel, "missing", 100 * share, 100 * lasting_share, "%", share,
                 message("has no values for ", percent(share), " of the time. Mark it bad."));
  }

  /// The channel's most extreme value on one side, and the share of its samples that stay there.
  Plateau rail(std::size_t channel, Plateau Glimpse::*side, double sign) const {
    Plateau extreme{-sign * INFINITY, 0};
    for (const auto& stretch : survey_.stretches) {
      const Plateau& plateau = stretch[channel].*side;
      if (std::isnan(stretch[channel].mean)) continue;
      if (sign * plateau.level > sign * extreme.level) extreme = {plateau.level, 0};
      if (plateau.level == extreme.level) extreme.share += plateau.share * share_of(1);
    }
    // A channel that rests near zero is flat, not at the end of its range.
    return sign * extreme.level >= lowest_rail ? extreme : Plateau{};
  }

  std::optional<Finding> railed(std::size_t channel) const {
    const Plateau floor = rail(channel, &Glimpse::floor, -1);
    const Plateau ceiling = rail(channel, &Glimpse::ceiling, 1);
    const double share = std::min(floor.share + ceiling.share, 1.0);
    if (share < railed_share) return std::nullopt;
    const double level = floor.share > ceiling.share ? floor.level : ceiling.level;
    return about(channel, "railed", 100 * share, 100 * railed_share, "%", share,
                 message("is stuck at its extreme, ", roughly(level), " µV, for ", percent(share),
                         " of the time, as when an amplifier saturates. Mark it bad, or mark "
                         "those stretches."));
  }

  std::optional<Finding> flat(std::size_t channel) const {
    const double limit = std::clamp(flat_ratio * amplitude_, flat_always, flat_never);
    std::vector<double> low = series(channel, &Glimpse::amplitude);
    std::erase_if(low, [&](double amplitude) { return !(amplitude < limit); });
    const double share = share_of(low.size());
    if (share < lasting_share) return std::nullopt;
    const double value = quantile(low);
    return about(channel, "flat", value, limit, "µV", share,
                 message("is flat for ", percent(share), " of the time: ", roughly(value),
                         " µV RMS, where a typical channel has ", roughly(amplitude_),
                         ". Mark it bad, unless it is the reference electrode."));
  }

  /// For each stretch, the typical channel's value: a movement that shakes them all blames none.
  std::vector<double> typical_by_stretch(Field field) const {
    std::vector<double> medians;
    for (const auto& stretch : survey_.stretches) {
      std::vector<double> values;
      values.reserve(live_.size());
      for (const std::size_t channel : live_) values.push_back(stretch[channel].*field);
      medians.push_back(quantile(values));
    }
    return medians;
  }

  std::optional<Finding> noisy(std::size_t channel, Field field, const std::vector<double>& usual,
                               double ratio, const char* band) const {
    std::vector<double> loud = series(channel, field);
    std::size_t count = 0;
    for (std::size_t i = 0; i < loud.size(); ++i) {
      if (loud[i] > std::max(ratio * usual[i], noisy_never))
        ++count;
      else
        loud[i] = NAN;
    }
    const double share = share_of(count);
    if (share < lasting_share) return std::nullopt;
    const double value = quantile(loud);
    return about(
        channel, "noisy", value, std::max(ratio * quantile(usual), noisy_never), "µV", share,
        message("is noisy for ", percent(share), " of the time: ", roughly(value), " µV RMS ", band,
                " is its own, where a typical channel has ", roughly(quantile(usual)),
                ". Mark it bad", field == &Glimpse::own_high ? ", or filter that out." : "."));
  }

  void find_noisy() {
    const std::vector<double> low = typical_by_stretch(&Glimpse::own_low);
    const std::vector<double> high = typical_by_stretch(&Glimpse::own_high);
    for (const std::size_t channel : live_) {
      auto finding = noisy(channel, &Glimpse::own_low, low, noisy_low_ratio, "below 45 Hz");
      if (!finding) {
        finding = noisy(channel, &Glimpse::own_high, high, noisy_high_ratio,
                        "above 45 Hz (mains or muscle)");
      }
      if (finding) findings_.push_back(*finding);
    }
  }

  std::vector<double> distances(std::size_t i, std::size_t j) const {
    std::vector<double> values;
    values.reserve(survey_.distances.size());
    for (const auto& stretch : survey_.distances) values.push_back(stretch[pair_index(i, j)]);
    return values;
  }

  void find_bridges() {
    if (survey_.distances.empty()) return;
    std::vector<double> medians(pair_index(labels_.size(), 0));
    std::vector<double> nearest(live_.size(), INFINITY);
    for (std::size_t a = 0; a < live_.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        const double median = quantile(distances(live_[a], live_[b]));
        medians[pair_index(live_[a], live_[b])] = median;
        nearest[a] = std::fmin(nearest[a], median);
        nearest[b] = std::fmin(nearest[b], median);
      }
    }
    // The upper quartile stays that of sound channels even if over half are bridged.
    const double usual = quantile(nearest, 0.75);
    const double limit = std::clamp(bridge_ratio * usual, 1e-6, bridge_never);
    std::vector<bool> taken(labels_.size());
    for (const std::size_t first : live_) {
      if (!taken[first]) add_bridge(first, medians, limit, usual, taken);
    }
  }

  /// Reports `first` with every channel that a chain of bridges joins to it.
  void add_bridge(std::size_t first, const std::vector<double>& medians, double limit, double usual,
                  std::vector<bool>& taken) {
    Finding finding{"bridged", {labels_[first]}, {}, 0, limit, "µV²", 1, {}};
    std::vector<std::size_t> group{first};
    taken[first] = true;
    for (std::size_t next = 0; next < group.size(); ++next) {
      for (const std::size_t other : live_) {
        const std::size_t i = std::max(group[next], other);
        const std::size_t j = std::min(group[next], other);
        if (taken[other] || !(medians[pair_index(i, j)] < limit)) continue;
        taken[other] = true;
        group.push_back(other);
        finding.labels.push_back(labels_[other]);
        finding.bad.push_back(labels_[other]);
        finding.value = std::max(finding.value, medians[pair_index(i, j)]);
        std::vector<double> all = distances(i, j);
        const auto close = std::erase_if(all, [&](double distance) { return distance < limit; });
        finding.share = std::min(finding.share, share_of(close));
      }
    }
    if (group.size() == 1) return;
    finding.message =
        message(list_names(finding.labels), " carry nearly the same signal, as when gel bridges ",
                "them: their electrical distance is ", roughly(finding.value),
                " µV², where neighbours have ", roughly(usual), ". Mark ", list_names(finding.bad),
                " bad, and do not trust fine detail there.");
    findings_.push_back(std::move(finding));
  }

  void find_offsets() {
    const double limit = std::fmax(offset_ratio * amplitude_, offset_never);
    Finding finding{"offset", {}, {}, 0, limit, "µV", 1, {}};
    for (const std::size_t channel : live_) {
      const double offset = std::abs(quantile(series(channel, &Glimpse::mean)));
      if (!(offset > limit)) continue;
      finding.labels.push_back(labels_[channel]);
      finding.value = std::max(finding.value, offset);
    }
    if (finding.labels.empty()) return;
    finding.message =
        message(list_names(finding.labels, 4),
                finding.labels.size() == 1 ? " has a DC offset of " : " have DC offsets of up to ",
                roughly(finding.value / 1000), " mV, which would swamp a map. Use a high-pass ",
                "filter, or a baseline.");
    findings_.push_back(std::move(finding));
  }

  const Survey& survey_;
  const std::vector<std::string>& labels_;
  std::vector<std::size_t> live_;  ///< the channels not yet ruled out, rising
  double amplitude_ = 0;           ///< of a typical channel
  std::vector<Finding> findings_;
};

}  // namespace

std::vector<Finding> find_faults(const Survey& survey, const std::vector<std::string>& labels) {
  if (survey.stretches.empty()) return {};
  return Examiner(survey, labels).run();
}

}  // namespace scalpfield::measures
