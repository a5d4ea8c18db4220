#include "geometry/renamed_net.hpp"

#include <algorithm>
#include <vector>

#include "geometry/sphere.hpp"

namespace scalpfield {
namespace {

// Cosines. A label's turn is good evidence already, so there the angle is only a check.
constexpr double cosine_in_turn = 0.82;  // 35°
constexpr double cosine_nearby = 0.9;    // 26°

class RenamedNet {
 public:
  RenamedNet(Match& match, int electrodes, const Match& usual) : match_(match), usual_(usual) {
    const Points points = positions_of(std::span(match.sites).first(electrodes));
    directions_ = directions_from(fit_sphere(points).value_or(Sphere{}).centre, points);
  }

  /// `run` are labels in a row without a site, between the sites `before` and `after`.
  void match_in_turn(const std::vector<std::size_t>& run, int before, int after) {
    const int size = static_cast<int>(run.size());
    if (after >= 0 ? before + size + 1 != after : before + size >= directions_.cols()) return;
    for (int i = 0; i < size; ++i) {
      if (closeness(run[i], before + 1 + i) < cosine_in_turn) return;
    }
    for (int i = 0; i < size; ++i) match_.site_of[run[i]] = before + 1 + i;
  }

  /// Matches the closest pair of a label and an electrode that are left. False if there is none.
  bool match_nearest() {
    double best = cosine_nearby;
    std::size_t best_label = 0;
    int best_site = -1;
    for (std::size_t label = 0; label < match_.site_of.size(); ++label) {
      if (match_.site_of[label] >= 0 || usual_.site_of[label] < 0) continue;
      for (int site = 0; site < directions_.cols(); ++site) {
        const double cosine = closeness(label, site, best);
        if (cosine <= best) continue;
        best = cosine;
        best_label = label;
        best_site = site;
      }
    }
    if (best_site >= 0) match_.site_of[best_label] = best_site;
    return best_site >= 0;
  }

 private:
  /// The cosine between a label's usual place and a free electrode, if it is above `least`; or -1.
  double closeness(std::size_t label, int site, double least = 0) const {
    const Vector3 place(usual_.sites[usual_.site_of[label]].position.data());
    const double cosine = place.dot(directions_.col(site)) / nominal_radius;
    const std::vector<int>& taken = match_.site_of;
    return cosine > least && std::count(taken.begin(), taken.end(), site) == 0 ? cosine : -1;
  }

  Match& match_;
  const Match& usual_;
  Points directions_;
};

}  // namespace

void match_renamed_electrodes(Match& match, std::span<const std::string> labels, int electrodes,
                              const Match& usual) {
  RenamedNet net(match, electrodes, usual);
  std::vector<std::size_t> run;
  int before = -1;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const int site = match.site_of[i];
    if (site < 0 && usual.site_of[i] >= 0) run.push_back(i);
    if (site < 0) continue;
    net.match_in_turn(run, before, site);
    run.clear();
    before = site;
  }
  net.match_in_turn(run, before, -1);
  // A few channels called E1, E2 and so on do not make a 10-20 cap a net.
  const auto matched =
      std::count_if(match.site_of.begin(), match.site_of.end(), [](int site) { return site >= 0; });
  while (2 * matched >= electrodes && net.match_nearest()) {
  }
}

}  // namespace scalpfield
