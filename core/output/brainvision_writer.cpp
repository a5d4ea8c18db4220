#include "output/brainvision_writer.hpp"

#include <algorithm>
#include <bit>

#include "base/simd.hpp"
#include "output/brainvision_text.hpp"
#include "output/losses.hpp"

namespace scalpfield {
namespace {

static_assert(std::endian::native == std::endian::little);

void write_singles(std::span<const double> values, char* out) {
  using namespace simd;
  const double* in = values.data();
  const double* end = in + values.size();
  for (; end - in >= 8; advance(in, 8), advance(out, 8 * sizeof(float))) {
    for (std::size_t i = 0; i < 8; i += 4) {
      const Floats low = narrow(load<Doubles>(in + i));
      const Floats high = narrow(load<Doubles>(in + i + 2));
      store<Floats>(out + i * sizeof(float), __builtin_shufflevector(low, high, 0, 1, 4, 5));
    }
  }
  for (; in != end; ++in, out += sizeof(float)) store(out, static_cast<float>(*in));
}

class BrainVisionWriter final : public Writer {
 public:
  BrainVisionWriter(BlockReader blocks, WriteOptions options)
      : blocks_(std::move(blocks)), options_(std::move(options)) {
    std::replace_if(
        options_.stem.begin(), options_.stem.end(), [](unsigned char c) { return c < ' '; }, ' ');
    if (!blocks_.is_from_start()) return;
    events_ = place_events(blocks_);
    warnings_ = list_losses(blocks_, events_, options_);
  }

  double advance(Piece& piece) override {
    if (blocks_.is_from_start() && ++steps_ <= 2) {
      piece = steps_ == 1 ? Piece{"vhdr", vision_header(blocks_, options_)}
                          : Piece{"vmrk", vision_markers(blocks_, events_, options_)};
      return 0;
    }
    const std::vector<double>& values = blocks_.next().values;
    piece.extension = "eeg";
    piece.bytes.resize(values.size() * sizeof(float));
    write_singles(values, piece.bytes.data());
    return blocks_.fraction();
  }

 private:
  BlockReader blocks_;
  WriteOptions options_;
  std::vector<PlacedEvent> events_;
  std::int64_t steps_ = 0;
};

}  // namespace

std::shared_ptr<Writer> brainvision_writer(BlockReader blocks, const WriteOptions& options) {
  return std::make_shared<BrainVisionWriter>(std::move(blocks), options);
}

}  // namespace scalpfield
