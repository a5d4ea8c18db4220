#include "signal/bad_spans.hpp"

#include <algorithm>
#include <map>

#include "base/message.hpp"
#include "io/channels.hpp"
#include "signal/stage.hpp"

namespace scalpfield {
namespace {

class Blanking final : public Stage {
 public:
  Blanking(std::shared_ptr<Recording> source, std::span<const TimeSpan> spans,
           std::span<const Event> marks)
      : Stage(std::move(source)) {
    for (const TimeSpan& span : spans) {
      add(every_channel, first_sample_from(span.from), first_sample_from(span.to));
    }
    std::size_t applied = 0;
    for (const Event& mark : marks) applied += add_mark(mark);
    if (applied == 0) return;
    const std::string warning =
        message("The file marks ", applied, applied == 1 ? " stretch" : " stretches",
                " as bad, whose values count as missing.");
    if (std::find(info_.warnings.begin(), info_.warnings.end(), warning) == info_.warnings.end()) {
      info_.warnings.push_back(warning);
    }
  }

  void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
            std::span<double> out) override {
    source_->read(channels, start, count, out);
    for (const auto& [channel, ranges] : ranges_) {
      for (auto range = ranges.upper_bound(start);
           range != ranges.end() && range->second < start + count; ++range) {
        const std::int64_t end = std::min(range->first - start, count);
        for (std::int64_t frame = std::max(range->second, start) - start; frame < end; ++frame) {
          for (std::size_t i = 0; i < channels.size(); ++i) {
            if (channel == every_channel || channel == channels[i])
              out[frame * channels.size() + i] = NAN;
          }
        }
      }
    }
  }

 private:
  static constexpr int every_channel = -1;

  std::int64_t first_sample_from(double time) const {
    const Segment& segment = info_.segments[segment_at_time(info_, time)];
    // The slack is for onsets that a file has rounded.
    const double sample = std::ceil((time - segment.onset) * info_.rate - 1e-4);
    const double inside = std::clamp(sample, 0.0, static_cast<double>(segment.count));
    return segment.start + static_cast<std::int64_t>(inside);
  }

  bool add_mark(const Event& mark) {
    const auto is_named = [&](const Channel& channel) { return channel.label == mark.channel; };
    const auto named = std::find_if(info_.channels.begin(), info_.channels.end(), is_named);
    if (!mark.channel.empty() && named == info_.channels.end()) return false;
    const double end = mark.onset + std::max(mark.duration, 1 / info_.rate);
    return add(
        mark.channel.empty() ? every_channel : static_cast<int>(named - info_.channels.begin()),
        first_sample_from(mark.onset), first_sample_from(end));
  }

  bool add(int channel, std::int64_t first, std::int64_t end) {
    if (first >= end) return false;
    std::map<std::int64_t, std::int64_t>& ranges = ranges_[channel];
    for (auto met = ranges.lower_bound(first); met != ranges.end() && met->second <= end;) {
      first = std::min(first, met->second);
      end = std::max(end, met->first);
      met = ranges.erase(met);
    }
    ranges[end] = first;
    return true;
  }

  /// By channel, ranges that do not touch: the first sample of each, under its end.
  std::map<int, std::map<std::int64_t, std::int64_t>> ranges_;
};

}  // namespace

std::shared_ptr<Recording> blank_spans(std::shared_ptr<Recording> source,
                                       std::span<const TimeSpan> spans,
                                       std::span<const Event> marks) {
  return std::make_shared<Blanking>(std::move(source), spans, marks);
}

}  // namespace scalpfield
