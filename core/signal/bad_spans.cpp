#include "signal/bad_spans.hpp"

#include <algorithm>

#include "signal/stage.hpp"

namespace scalpfield {
namespace {

class Blanking final : public Stage {
 public:
  Blanking(std::shared_ptr<Recording> source, std::vector<TimeSpan> spans)
      : Stage(std::move(source)), spans_(std::move(spans)) {}

  void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
            std::span<double> out) override {
    source_->read(channels, start, count, out);
    for (std::size_t i = segment_of(info_, start);
         i < info_.segments.size() && info_.segments[i].start < start + count; ++i) {
      const auto place = [&](double time) {
        const std::int64_t frame = first_sample_from(info_.segments[i], time) - start;
        return out.data() + std::clamp<std::int64_t>(frame, 0, count) * channels.size();
      };
      for (const TimeSpan& span : spans_) std::fill(place(span.from), place(span.to), NAN);
    }
  }

 private:
  std::int64_t first_sample_from(const Segment& segment, double time) const {
    const double sample = std::ceil((time - segment.onset) * info_.rate - 1e-6);
    const double inside = std::clamp(sample, 0.0, static_cast<double>(segment.count));
    return segment.start + static_cast<std::int64_t>(inside);
  }

  std::vector<TimeSpan> spans_;
};

}  // namespace

std::shared_ptr<Recording> blank_spans(std::shared_ptr<Recording> source,
                                       std::vector<TimeSpan> spans) {
  return std::make_shared<Blanking>(std::move(source), std::move(spans));
}

}  // namespace scalpfield
