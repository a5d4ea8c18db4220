#include "geometry/placement.hpp"

#include <algorithm>

#include "base/message.hpp"
#include "geometry/caps.hpp"
#include "geometry/labels.hpp"
#include "geometry/layout_checks.hpp"
#include "geometry/matching.hpp"
#include "geometry/references.hpp"

namespace scalpfield {
namespace {

/// A channel on its way to a site, or to being left out.
struct Candidate {
  ChannelToPlace channel;
  std::string name;  ///< to look for in the montage: its label, or the site assigned to it
  bool assigned = false;
  int site = -1;
  std::string reason;  ///< why it is left out

  bool placed() const { return reason.empty(); }
};

using Candidates = std::vector<Candidate>;

/// The channels that a user's `name` means: by label, else leniently, else by the site they got.
std::vector<std::size_t> find_channels(const Candidates& candidates, const std::string& name,
                                       const char* setting, std::span<const Electrode> sites = {}) {
  const LabelParts wanted = split_label(name);
  std::vector<std::size_t> found[4];
  std::vector<std::string> labels;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const std::string& label = labels.emplace_back(candidates[i].channel.label);
    const LabelParts parts = split_label(label);
    const int site = candidates[i].site;
    if (label == name) found[0].push_back(i);
    if (parts.whole == wanted.whole) found[1].push_back(i);
    if (parts.site == wanted.site && (wanted.reference.empty() || parts.reference.empty())) {
      found[2].push_back(i);
    }
    if (site >= 0 && split_label(sites[site].label).site == wanted.site) found[3].push_back(i);
  }
  for (const auto& level : found) {
    if (!level.empty()) return level;
  }
  throw Error(ErrorCode::invalid_argument,
              message("No channel is called \"", name, "\". The channels are ",
                      list_names(labels, 40), "."),
              setting);
}

Candidates list_candidates(std::span<const ChannelToPlace> channels,
                           const PlacementOptions& options) {
  Candidates candidates;
  for (const ChannelToPlace& channel : channels) {
    const bool wanted = channel.kind == "eeg" || (options.montage && channel.kind != "trigger");
    candidates.push_back({channel, wanted ? channel.label : "", false, -1, {}});
  }
  for (const auto& [label, site] : options.assign) {
    Candidate& candidate = candidates[find_channels(candidates, label, "assign").front()];
    candidate.name = site;
    candidate.assigned = true;
  }
  return candidates;
}

Montage choose_montage(std::span<const std::string> names, const PlacementOptions& options,
                       std::vector<std::string>& warnings) {
  if (options.montage) return *options.montage;
  const std::optional<Montage> cap = choose_cap(names);
  if (options.recorded) {
    const int own = match_labels(names, *options.recorded).count;
    const bool flat = is_flat(positions_of(options.recorded->electrodes));
    if (!cap || (!flat && 5 * own >= 4 * match_labels(names, *cap).count)) return *options.recorded;
    warnings.push_back(message("The recording's own positions ",
                               flat ? "are flat" : "miss many channels", ", so those of ",
                               cap->name, " are used."));
  }
  if (!cap) return options.assign.empty() ? Montage{} : builtin_montage("10-05");
  if (find_cap(cap->name)->family != CapFamily::ten_twenty) {
    warnings.push_back(message("The labels fit the cap ", cap->name, ", so its positions are ",
                               "used. If the cap was another, choose it as the montage."));
  }
  return *cap;
}

std::string why_unplaced(const Candidate& candidate, const Montage& montage) {
  if (candidate.assigned) return "left out by hand";
  const std::string& kind = candidate.channel.kind;
  if (kind == "other") return "not a scalp channel";
  if (kind != "eeg") {
    return message("not a scalp channel (", kind == "trigger" ? kind : upper_case(kind), ")");
  }
  return message(no_position, montage.name.empty() ? " is known" : " in " + montage.name);
}

void take_sites(Candidates& candidates, const Match& match, const Montage& montage) {
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    Candidate& candidate = candidates[i];
    candidate.site = match.site_of[i];
    if (candidate.site >= 0) continue;
    if (candidate.assigned && !candidate.name.empty()) {
      throw Error(ErrorCode::invalid_argument,
                  message(candidate.channel.label, " is assigned to \"", candidate.name, "\", but ",
                          montage.name,
                          " has no such site. Check its spelling, or choose another montage."),
                  "assign");
    }
    candidate.reason = why_unplaced(candidate, montage);
  }
}

/// Leaves out the channels with a reference of their own, which in a bipolar chain is all of them.
std::optional<Error> drop_other_references(Candidates& candidates, const Match& match) {
  std::vector<Candidate*> checked;
  std::vector<std::string> labels;
  for (Candidate& candidate : candidates) {
    if (!candidate.placed() || candidate.assigned) continue;
    // A montage may have dashes in its own names. Only two standard sites make those a pair.
    const LabelParts parts = split_label(candidate.name);
    if (!parts.reference.empty() &&
        split_label(match.sites[candidate.site].label).whole == parts.whole &&
        count_standard_sites(std::vector{parts.site, parts.reference}) < 2) {
      continue;
    }
    checked.push_back(&candidate);
    labels.push_back(candidate.name);
  }
  const SharedReference shared = find_shared_reference(labels);
  for (Candidate* candidate : checked) {
    if (has_other_reference(candidate->name, shared)) {
      candidate->reason = "measured against a reference that the others do not share";
    }
  }
  if (shared.refusal.empty()) return std::nullopt;
  return Error(ErrorCode::unsuitable_data, shared.refusal);
}

/// One channel to a site: one that was assigned to it, else the first. Electrode files also list
/// one place under several names (T3 and T7, VEOG and EOG1), which is no fault of the positions.
void drop_repeats(Candidates& candidates, const Match& match) {
  std::vector<std::pair<const Candidate*, std::string>> kept;
  for (const bool assigned : {true, false}) {
    for (Candidate& candidate : candidates) {
      if (!candidate.placed() || candidate.assigned != assigned) continue;
      const Electrode& site = match.sites[candidate.site];
      std::string name = split_label(site.label).site;
      for (const auto& [other, other_name] : kept) {
        const bool synonym = match.sites[other->site].position == site.position &&
                             (name == other_name || candidate.channel.kind != "eeg");
        if (other->site == candidate.site || synonym) {
          candidate.reason = "at the same site as " + other->channel.label;
        }
      }
      if (candidate.placed()) kept.emplace_back(&candidate, std::move(name));
    }
  }
}

void fill_placement(Placement& placement, const Candidates& candidates, const Match& match,
                    std::span<const std::string> bad_names) {
  std::vector<bool> bad(candidates.size());
  for (const std::string& name : bad_names) {
    for (const std::size_t i : find_channels(candidates, name, "bad", match.sites)) bad[i] = true;
  }
  std::vector<Electrode> placed;
  std::vector<std::string> unknown;
  std::vector<std::string> unfit;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const Candidate& candidate = candidates[i];
    const std::string& label = candidate.channel.label;
    if (!candidate.placed()) {
      placement.excluded.push_back({label, candidate.reason});
      if (candidate.site >= 0) {
        unfit.push_back(message(label, " (", candidate.reason, ")"));
      } else if (candidate.channel.kind == "eeg" && !candidate.assigned) {
        unknown.push_back(label);
      }
      continue;
    }
    placed.push_back(match.sites[candidate.site]);
    placement.labels.push_back(label);
    placement.sites.push_back(placed.back().label);
    if (bad[i]) placement.bad.push_back(label);
  }
  placement.positions = positions_of(placed);
  if (placed.empty()) return;
  if (!unknown.empty()) {
    placement.warnings.push_back(
        message("No position is known for ", list_names(unknown),
                ". Channels without one are left out: assign them to sites, or ",
                "give an electrode file."));
  }
  if (!unfit.empty())
    placement.warnings.push_back(message("Left out: ", list_names(unfit, 6), "."));
}

std::vector<Electrode> unused_sites(const Placement& placement, Match match,
                                    const Montage& montage) {
  // An EGI net has its reference at Cz whether or not that is recorded as a channel.
  const Cap* cap = find_cap(montage.name);
  if (cap != nullptr && cap->family == CapFamily::hydrocel && cap->size % 2 == 0) {
    match.sites.push_back(builtin_montage(message("hydrocel", cap->size + 1)).electrodes.back());
  }
  std::erase_if(match.sites, [&](const Electrode& site) {
    return std::count(placement.sites.begin(), placement.sites.end(), site.label) > 0;
  });
  return std::move(match.sites);
}

}  // namespace

Placement place_electrodes(std::span<const ChannelToPlace> channels,
                           const PlacementOptions& options) {
  Candidates candidates = list_candidates(channels, options);
  std::vector<std::string> names;
  for (const Candidate& candidate : candidates) names.push_back(candidate.name);

  Placement placement;
  const Montage montage = choose_montage(names, options, placement.warnings);
  const Match match = match_labels(names, montage);
  placement.montage = montage.name;
  placement.fiducials = montage.fiducials;
  placement.origin = montage.origin;
  placement.warnings.insert(placement.warnings.end(), montage.warnings.begin(),
                            montage.warnings.end());
  if (!match.warning.empty()) placement.warnings.push_back(match.warning);

  take_sites(candidates, match, montage);
  placement.refusal = drop_other_references(candidates, match);
  drop_repeats(candidates, match);
  fill_placement(placement, candidates, match, options.bad);
  placement.unused = unused_sites(placement, match, montage);
  placement.sphere = options.sphere ? *options.sphere : choose_sphere(placement, montage);
  if (!placement.refusal)
    check_layout(placement, montage, options.montage && options.assign.empty());
  return placement;
}

Placement place_labels(std::span<const std::string> labels, const PlacementOptions& options) {
  std::vector<ChannelToPlace> channels;
  for (const std::string& label : labels) channels.push_back({label, channel_kind(label)});
  return place_electrodes(channels, options);
}

Placement place_montage(const Montage& montage, PlacementOptions options) {
  std::vector<std::string> labels;
  labels.reserve(montage.electrodes.size());
  for (const Electrode& electrode : montage.electrodes) labels.push_back(electrode.label);
  if (!options.montage) options.montage = montage;
  return place_labels(labels, options);
}

}  // namespace scalpfield
