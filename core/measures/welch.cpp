#include "measures/welch.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield::measures {
namespace {

constexpr double most_spectra_values = 48 << 20U;

void check_spectra_size(double values, std::size_t conditions) {
  if (values * static_cast<double>(conditions) <= most_spectra_values) return;
  throw Error(
      ErrorCode::limit_exceeded,
      message(conditions, " conditions of ", values, " values are over the limit of ",
              most_spectra_values, ". Take fewer conditions or bands, or shorter segments."));
}

}  // namespace

WelchPass::WelchPass(std::vector<SpectrumSource> sources, const WelchSettings& settings,
                     Screen screen, const std::vector<FrequencyBand>& cross_bands)
    : sources_(std::move(sources)),
      plan_(plan_welch(*sources_.front().recording, settings)),
      screen_(std::move(screen)),
      periodogram_(plan_.length, sources_.front().recording->info().rate, settings.taper),
      held_(sources_.size()) {
  const Index channels = std::ssize(sources_.front().channels);
  const double width = static_cast<double>(channels);
  check_spectra_size(width * (static_cast<double>(sources_.size() * periodogram_.bins()) +
                              width * static_cast<double>(cross_bands.size())),
                     plan_.conditions.size());
  Sums zero;
  for (const SpectrumSource& source : sources_) {
    zero.densities.emplace_back(
        Matrix::Zero(std::ssize(source.channels) / source.components, periodogram_.bins()));
  }
  for (const FrequencyBand& band : cross_bands) {
    cross_bins_.push_back(bins_within(band, periodogram_.step(), periodogram_.bins()));
    zero.crosses.emplace_back(Matrix::Zero(channels, channels));
  }
  for (const int too_short : plan_.too_short) {
    zero.tally[Fate::edge] = too_short;
    sums_.push_back(zero);
  }
  for (const Stretch& stretch : plan_.stretches) {
    const std::int64_t hops = (stretch.count - plan_.length) / plan_.hop;
    segments_ += static_cast<double>(hops + 1);
  }
}

const Matrix& WelchPass::slide_to(std::size_t source, std::int64_t start) {
  const auto& [recording, channels, components] = sources_[source];
  Held& held = held_[source];
  const std::int64_t shift = start - std::exchange(held.start, start);
  const bool overlaps = held.frames.size() > 0 && shift > 0 && shift < plan_.length;
  const Index fresh = overlaps ? static_cast<Index>(shift) : plan_.length;
  const Index rows = std::ssize(channels);
  held.frames.resize(rows, plan_.length);
  double* const end = held.frames.data() + held.frames.size();
  std::copy(held.frames.data() + fresh * rows, end, held.frames.data());
  recording->read(channels, start + plan_.length - fresh, fresh, {end - fresh * rows, end});
  return held.frames;
}

void WelchPass::add_segment(std::int64_t start, Sums& sums) {
  const Fate fate = screen_.judge(slide_to(0, start)).fate;
  ++sums.tally[fate];
  if (fate != Fate::kept) return;
  const bool continues = !kept_runs_.empty() && start >= kept_runs_.back().start &&
                         start <= kept_runs_.back().start + kept_runs_.back().count;
  if (!continues) kept_runs_.push_back({start, 0});
  SampleRun& run = kept_runs_.back();
  run.count = std::max<std::int64_t>(run.count, start + plan_.length - run.start);
  for (std::size_t source = 0; !judges_only_ && source < sources_.size(); ++source) {
    const Matrix& parts =
        periodogram_.coefficients(source == 0 ? held_[0].frames : slide_to(source, start));
    const int components = sources_[source].components;
    Matrix& density = sums.densities[source];
    for (Index column = 0; column < parts.cols(); ++column) {
      for (Index row = 0; row < parts.rows(); ++row) {
        density(row / components, column / 2) += parts(row, column) * parts(row, column);
      }
    }
    for (std::size_t band = 0; source == 0 && band < cross_bins_.size(); ++band) {
      periodogram_.add_cross_spectrum(cross_bins_[band], sums.crosses[band]);
    }
  }
}

double WelchPass::advance() {
  if (stretch_ == plan_.stretches.size()) return 1;
  const Stretch& stretch = plan_.stretches[stretch_];
  add_segment(stretch.start + offset_, sums_[stretch.condition]);
  offset_ += plan_.hop;
  if (offset_ + plan_.length > stretch.count) {
    ++stretch_;
    offset_ = 0;
  }
  return ++done_ / segments_;
}

double WelchPass::kept(std::size_t condition) const {
  const int count = tally(condition)[Fate::kept];
  return count > 0 ? static_cast<double>(count) : NAN;
}

Matrix WelchPass::density(std::size_t source, std::size_t condition) const {
  return sums_[condition].densities[source] / kept(condition);
}

Matrix WelchPass::cross_spectrum(std::size_t condition, std::size_t band) const {
  const Matrix& lower = sums_[condition].crosses[band];
  const std::vector<int>& rows = screen_.rows();
  const double count = kept(condition);
  Matrix cross(rows.size(), rows.size());
  for (Index j = 0; j < cross.cols(); ++j) {
    for (Index i = 0; i < cross.rows(); ++i) {
      cross(i, j) = lower(std::max(rows[i], rows[j]), std::min(rows[i], rows[j])) / count;
    }
  }
  return cross;
}

}  // namespace scalpfield::measures
