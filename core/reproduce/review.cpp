#include "reproduce/review.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.hpp"
#include "base/message.hpp"
#include "operators/operator.hpp"
#include "operators/series_basis.hpp"
#include "operators/spline.hpp"

namespace scalpfield::reproduce {
namespace {

constexpr int sample_channels = 32;
constexpr std::int64_t sample_frames = 30504;

operators::PlacedCap sample_cap(const EeglabSample& sample) {
  const RecordingInfo& info = sample.recording->info();
  if (std::ssize(info.channels) != sample_channels || info.samples != sample_frames ||
      sample.positions.cols() != sample_channels) {
    throw Error(
        ErrorCode::unsuitable_data,
        message("This is not EEGLAB's sample, which has 32 channels, 32 positions and ",
                "30504 frames: it has ", info.channels.size(), ", ", sample.positions.cols(),
                " and ", info.samples, ". Give eeglab_data.set and eeglab_chan32.locs."));
  }
  operators::PlacedCap cap{{}, sample.positions};
  for (const Channel& channel : info.channels) cap.labels.push_back(channel.label);
  return cap;
}

/// Adds the GCV curve of these frames, as they are, and gives its minimum.
operators::SmoothingScore cross_validate(const EeglabSample& sample, std::int64_t first,
                                         Index count, Report& report) {
  const operators::PlacedCap cap = sample_cap(sample);
  std::vector<int> channels(sample_channels);
  std::iota(channels.begin(), channels.end(), 0);
  Matrix frames(sample_channels, count);
  sample.recording->read(channels, first, count,
                         {frames.data(), static_cast<std::size_t>(frames.size())});
  const Matrix second = frames * Matrix(frames.transpose());
  const operators::SmoothingCurve gcv =
      operators::smoothing_curve(cap, {.order = 4}, {second / static_cast<double>(count), count});
  Curve curve{"GCV", "degrees of freedom", "score (µV²)"};
  for (const operators::SmoothingScore& point : gcv.samples) {
    curve.x.push_back(point.df);
    curve.y.push_back(point.score);
  }
  report.curves.push_back(curve);
  return gcv.best;
}

}  // namespace

Report review_figure_6(const EeglabSample& sample) {
  const Points directions = sample_cap(sample).good_directions();
  Report report;
  for (int order = 2; order <= 6; ++order) {
    const operators::SharedModel model =
        operators::series_model(operators::spherical_spectrum(order, 500), directions);
    Curve curve{message("m = ", order), "lambda", "degrees of freedom"};
    for (int i = 0; i < 100; ++i) {
      curve.x.push_back(std::pow(10, -8 + 8.0 * i / 99));
      curve.y.push_back(model->solver.df(curve.x.back()));
    }
    const bool falls = std::is_sorted(curve.y.rbegin(), curve.y.rend());
    report.claim(message("DF at lambda 1e-8, m = ", order), "at most 32", curve.y.front(),
                 curve.y.front() <= sample_channels);
    report.claim(message("DF at lambda 1, m = ", order), "falls towards 1", curve.y.back(),
                 falls && curve.y.back() >= 1);
    report.curves.push_back(curve);
  }
  report.notes.emplace_back(
      "The paper draws these curves and prints no values. Our lambda is added to the kernel's "
      "diagonal as it is, where eq. 26 writes N times lambda.");
  return report;
}

Report review_figure_7(const EeglabSample& sample) {
  Report report;
  const operators::SmoothingScore best = cross_validate(sample, 199, 1, report);
  report.compare("DF at the minimum, frame 200", 8.82, 0.005, best.df);
  report.compare("Reduction in DF (%)", 72, 0.5, 100 * (1 - best.df / sample_channels));
  report.comparisons.push_back({"Lambda there", best.lambda});
  return report;
}

Report review_figure_9(const EeglabSample& sample) {
  Report report;
  const operators::SmoothingScore best = cross_validate(sample, 0, sample_frames, report);
  report.compare("DF at the minimum, all frames", 14.05, 0.005, best.df);
  report.comparisons.push_back({"Lambda there", best.lambda});
  report.notes.emplace_back(
      "The paper scores whole numbers of DF and takes the minimum of a curve through them. We "
      "minimise the score itself.");
  return report;
}

}  // namespace scalpfield::reproduce
