#include <numbers>
#include <random>

#include "edf_file.hpp"
#include "opened.hpp"

namespace scalpfield::test {
namespace {

/// 1 µV a step on a sine of 10,000 µV, in records of one second.
TestSignal sine_signal(const std::string& label, int rate, double frequency) {
  return {label, rate, "uV", {"-32768", "32767", "-32768", "32767"}, [=](int i) {
            return static_cast<int>(
                std::lround(1e4 * std::sin(2 * std::numbers::pi * frequency * i / rate)));
          }};
}

double worst_difference(const Values& a, const Values& b, std::size_t margin) {
  double worst = 0;
  for (std::size_t i = margin; i + margin < a.size(); ++i)
    worst = std::max(worst, std::abs(a[i] - b[i]));
  return worst;
}

/// A 16-bit body in which each sample is its own number in the file, modulo 30,011.
void fill_numbered(std::int64_t offset, std::span<char> out) {
  for (char& byte : out) {
    byte = static_cast<char>((offset / 2 % 30011) >> (8 * (offset % 2)));
    ++offset;
  }
}

}  // namespace

TEST_CASE("any window and order of channels decodes to the written values") {
  for (const int width : {2, 3}) {
    const int full = 1 << (8 * width - 1);
    const auto digital = [=](int channel, int sample) {
      return sample == 0   ? -full
             : sample == 1 ? full - 1
                           : (sample * 7919 + channel * 104729) % (2 * full) - full;
    };
    EdfFile edf{.signals = {}, .records = 5, .width = width};
    for (int c = 0; c < 11; ++c) {
      const std::vector<std::string> limits{"0", message(2 * full - 1), message(-full),
                                            message(full - 1)};
      edf.signals.push_back(
          {message("E", c), 150, "uV", limits, [=](int i) { return digital(c, i); }});
    }
    const Opened file(edf.bytes());
    std::mt19937 random(width);
    for (int trial = 0; trial < 30; ++trial) {
      std::vector<int> channels(1 + random() % 13);
      for (int& channel : channels) channel = static_cast<int>(random() % 11);
      const int start = trial == 0 ? 0 : static_cast<int>(random() % 750);
      const int count = 1 + static_cast<int>(random() % (750 - start));
      Values values(channels.size() * count), expected;
      file.recording->read(channels, start, count, values);
      for (int i = start; i < start + count; ++i) {
        for (const int channel : channels) expected.push_back(digital(channel, i) + full);
      }
      REQUIRE(values == expected);
    }
  }
}

TEST_CASE("a slower EEG channel is resampled across the borders of records") {
  const Opened file(EdfFile{{sine_signal("C3", 200, 7.3), sine_signal("C4", 75, 7.3)}, 6}.bytes());
  CHECK(file.info().rate == 200);
  CHECK(file.info().channels[1].rate == 75);
  CHECK_THAT(file.warnings(), has("resampled to 200 Hz") && has("C4 (75 Hz)"));
  const Values whole = file.channel(1);
  CHECK(worst_difference(whole, file.channel(0), 25) < 10);
  CHECK(file.channel(1, 195, 10) == Values(whole.begin() + 195, whole.begin() + 205));
}

TEST_CASE("a faster channel does not set the rate, and does not alias") {
  const Opened file(EdfFile{{sine_signal("C3", 100, 5),
                             sine_signal("ECG", 1000, 5),
                             sine_signal("EMG", 1000, 130),
                             {"Temp", 1, "degC"}},
                            4}
                        .bytes());
  CHECK(file.info().rate == 100);
  CHECK(file.info().channels[1].rate == 1000);
  CHECK(worst_difference(file.channel(1), file.channel(0), 10) < 10);
  CHECK(worst_difference(file.channel(2), Values(400), 10) < 10);
  CHECK(file.channel(3, 199, 2) == Values{1, 2});
}

TEST_CASE("EDF+D has a segment for each stretch, and nothing is resampled across a gap") {
  const TestSignal step{
      .label = "C4", .samples = 2, .digital = [](int i) { return i < 4 ? 0 : 90; }};
  const TestSignal notes = annotation_signal({"+0.5||", "+1.5||", "+10||$+10.25|go|", "+11||"});
  const Opened file(EdfFile{{{"C3"}, step, notes}, 4, "1", "EDF+D"}.bytes());
  CHECK(file.segments() == Texts{"0+8 at 0", "8+8 at 9.5"});
  CHECK(file.events() == Texts{"9.75+0 go"});
  CHECK(file.shown(1) == "0 0 0 0 0 0 0 0 90 90 90 90 90 90 90 90");
  CHECK_THAT(file.warnings(), has("1 gap"));
}

TEST_CASE("EDF+D records without a usable onset follow the one before") {
  const TestSignal notes = annotation_signal({"+0||", "$", "+1||", "+7||"});
  const Opened file(EdfFile{{{}, notes}, 4, "1", "EDF+D"}.bytes());
  CHECK(file.segments() == Texts{"0+12 at 0", "12+4 at 7"});
  CHECK_THAT(file.warnings(), has("missing or too early (2)"));
}

TEST_CASE("annotations come from every signal, in any encoding, in order of time") {
  const TestSignal first =
      annotation_signal({"+0||$+1.5~0.25|late|too|$", "+1||caf\xE9|$-0.5|before|"});
  const TestSignal second = annotation_signal({"+0.25|\u4EF0\u5367|", "+1.25|+5|$junk|x|"});
  const Opened file(EdfFile{{first, {}, second}, 2, "1", "EDF+C"}.bytes());
  CHECK(file.labels() == Texts{"Cz"});
  CHECK(file.events() == Texts{"-0.5+0 before", "0.25+0 \u4EF0\u5367", "1+0 café", "1.25+0 +5",
                               "1.5+0.25 late", "1.5+0.25 too"});
}

TEST_CASE("an annotation ends with the recording at the latest") {
  const TestSignal notes = annotation_signal({"+0||$+0.5~60|rest|", "+1||"});
  CHECK(Opened(EdfFile{{{}, notes}}.bytes()).events() == Texts{"0.5+1.5 rest"});
}

TEST_CASE("annotation lists without their separators give the right events") {
  const TestSignal notes = annotation_signal({"+0.000||+0.100|start|+0.200~1|eyes|", "+1||+1|+2|"});
  CHECK(Opened(EdfFile{{{}, notes}}.bytes()).events() ==
        Texts{"0.1+0 start", "0.2+1 eyes", "1+0 +2"});
}

TEST_CASE("BioSemi's Status gives its low 16 bits, uncalibrated, and their changes as events") {
  const std::vector<int> codes{0, 5, 5, 0, 0, 40000, 7, 7};
  const TestSignal status{.label = "Status", .digital = [&](int i) {
                            return codes[i] + (i % 2 == 0 ? 0x990000 : 0x100000);
                          }};
  TestSignal calibrated = status;
  calibrated.limits = {"-1", "1", "-100", "100"};
  for (const TestSignal& signal : {status, calibrated}) {
    const Opened file(EdfFile{.signals = {{}, signal}, .width = 3}.bytes());
    CHECK(file.info().channels[1].kind == "trigger");
    CHECK(file.shown(1) == "0 5 5 0 0 40000 7 7");
    CHECK(file.events() == Texts{"0.25+0 5", "1.25+0 40000", "1.5+0 7"});
  }
}

TEST_CASE("a trigger channel's resting level and a counter are not events") {
  const auto events_of = [](const std::function<int(int)>& code) {
    return Opened(EdfFile{.signals = {{.label = "Status", .samples = 100, .digital = code}},
                          .width = 3}
                      .bytes())
        .events();
  };
  CHECK(events_of([](int i) { return 0xFF00 + (i == 50); }) == Texts{"0.5+0 65281"});
  CHECK(events_of([](int i) { return i; }).empty());
}

TEST_CASE("an EDF file of 40 GB opens from its header, and is read at its end") {
  EdfFile edf{{{"C3", 1000}, {"C4", 1000}}, 10'000'000};
  const auto source = std::make_shared<VirtualSource>(edf.header(), 40'000'000'000, fill_numbered);
  const Opened file(FileSet{{source}, {}});
  CHECK(file.info().samples == 10'000'000'000);
  CHECK(source->bytes_read < 10'000);
  CHECK(file.channel(1, 9'999'999'999)[0] == 19'999'999'999 % 30011);
  CHECK(file.channel(0, 4'294'967'296, 1)[0] == (4'294'967LL * 2000 + 296) % 30011);
}

TEST_CASE("records of 6 GB are read in small pieces") {
  EdfFile edf{std::vector<TestSignal>(32, {"E", 96'000'000}), 2, "96000"};
  const auto source = std::make_shared<VirtualSource>(edf.header(), 12'288'000'000, fill_numbered);
  const Opened file(FileSet{{source}, {}});
  const std::vector<int> channels{31, 0};
  Values values(4);
  file.recording->read(channels, 95'999'999, 2, values);
  CHECK(values == Values{3'071'999'999 % 30011, 95'999'999 % 30011, 6'048'000'000 % 30011,
                         3'072'000'000 % 30011});
  CHECK(source->largest_read < 10'000);
}

}  // namespace scalpfield::test
