#include <array>
#include <cstdio>
#include <cstdlib>
#include <random>

#include "io/table/cells.hpp"
#include "opened.hpp"

namespace scalpfield::test {
namespace {

std::string with_decimals(double value, int decimals) {
  std::array<char, 40> text{};
  std::snprintf(text.data(), text.size(), "%.*f", decimals, value);
  return text.data();
}

template <class Time>
std::string timed_table(int samples, const Time& time, const std::string& name = "time") {
  std::string text = name + ",Cz\n";
  for (int i = 0; i < samples; ++i) text += message(time(i), ",", i % 50, "\n");
  return text;
}

std::string rounded_table(double rate, double start, double per_second, int decimals,
                          int samples = 1500) {
  return timed_table(
      samples, [=](int i) { return with_decimals((start + i / rate) * per_second, decimals); });
}

std::string clock_text(double seconds) {
  const int whole = static_cast<int>(seconds) % 86400;
  return message(whole / 3600, ":", whole / 60 % 60, ":",
                 with_decimals(whole % 60 + std::fmod(seconds, 1), 3));
}

}  // namespace

TEST_CASE("the rate comes from rounded times in any unit") {
  for (const double rate : {128.0, 250.0, 256.0, 312.5, 512.0, 600.0, 900.0, 2048.0}) {
    for (const std::string& text :
         {rounded_table(rate, 0, 1, 9), rounded_table(rate, 0, 1, 3),
          rounded_table(rate, 5, 1e3, 2), rounded_table(rate, 1.6e9, 1, 6),
          rounded_table(rate, 1.6e9, 1e3, 0), rounded_table(rate, 7, 1e6, 0)}) {
      CAPTURE(text.substr(0, 100));
      const Opened file(text);
      CHECK(file.info().rate == rate);
      CHECK(file.segments() == Texts{"0+1500 at 0"});
    }
  }
  CHECK(Opened(rounded_table(1017.25, 0, 1, 9)).info().rate == 1017.25);
  CHECK(Opened(rounded_table(250, 45000 * 86400.0, 1 / 86400.0, 11)).info().rate == 250);
}

TEST_CASE("jitter, bursts and coarse clocks make neither gaps nor a wrong rate") {
  std::mt19937 random(1);
  const auto jitter = [&](double most) {
    return most * static_cast<double>(random() % 1000) / 1000;
  };
  const std::vector<std::function<std::string(int)>> clocks{
      [&](int i) { return with_decimals(i / 256.0 + jitter(0.003), 5); },
      [&](int i) {
        return with_decimals((i - i % 12) / 256.0 + jitter(0.0001) + i % 12 * 1e-4, 6);
      },
      [&](int i) { return with_decimals((i - i % 12) / 256.0 + (i % 12 - i % 4) * 2.5e-4, 3); },
      [&](int i) {
        return with_decimals((i - i % 128) / 256.0 + i % 128 * 1e-5 + jitter(9e-6), 7);
      },
      [&](int i) { return with_decimals(1.6e9 + std::floor((i + 100) / 256.0), 0); },
      [&](int i) { return "2024-02-29 " + clock_text(86395 + i / 256.0); }};
  for (const auto& clock : clocks) {
    const std::string text = timed_table(3000, clock);
    CAPTURE(text.substr(0, 200));
    const Opened file(text);
    CHECK(file.info().rate == 256);
    CHECK(file.info().segments.size() == 1);
  }
}

TEST_CASE("times that lose their decimals as they grow make no gaps") {
  const Opened file(timed_table(12000, [](int i) { return message(960 + i / 250.0); }));
  CHECK(file.info().rate == 250);
  CHECK(file.info().segments.size() == 1);
}

TEST_CASE("a jump in time is a gap, and a restart is a trial") {
  const auto segments_of = [](auto time) { return Opened(timed_table(300, time)).segments(); };
  CHECK(segments_of([](int i) { return (i + (i >= 100) + (i >= 200) * 999) / 250.0; }) ==
        Texts{"0+100 at 0", "100+100 at 0.404", "200+100 at 4.8"});
  const Opened lossy(timed_table(300, [](int i) { return (i + (i - i % 20) / 20.0) / 250; }));
  CHECK(lossy.info().rate == 250);
  CHECK(lossy.info().segments.size() == 15);

  const Opened trials(timed_table(300, [](int i) { return (i % 100 - 25) * 4; }));
  CHECK(trials.info().epoched);
  CHECK(trials.segments() == Texts{"0+100 at -0.1", "100+100 at 0.3", "200+100 at 0.7"});
}

TEST_CASE("times that cannot give the rate are asked about") {
  const std::string counted = timed_table(100, [](int i) { return i; });
  CHECK_THAT(refusal_of(counted), has("needs-answer [rate]"));
  CHECK(Opened(counted, at_rate(160)).info().rate == 160);
  CHECK(Opened(timed_table(
                   100, [](int i) { return i; }, "time_ms"))
            .info()
            .rate == 1000);

  const std::string tenths = timed_table(100, [](int i) { return i / 10.0; });
  CHECK_THAT(refusal_of(tenths), has("needs-answer [timeUnit]"));
  ReadingSettings settings;
  settings.time_unit = "ms";
  CHECK(Opened(tenths, settings).info().rate == 10000);

  CHECK_THAT(refusal_of(timed_table(100, [](int) { return "1.60107E+12"; })),
             has("[rate]") && has("rounded"));
  const std::string reversed = timed_table(100, [](int i) { return -i / 250.0; });
  CHECK_THAT(refusal_of(reversed), has("backwards"));
  CHECK(Opened(reversed, at_rate(250)).info().segments.size() == 1);
  CHECK_THAT(refusal_of("C3,C4\n1,2\n3,5\n"), has("needs-answer [rate]"));
}

TEST_CASE("the rate comes from the preamble, unless the times or the user say otherwise") {
  for (const char* line : {"# Sampling rate: 512 Hz", "Sample_Frequency_(Hz) =,512",
                           "% fs=0,512 kHz", "srate\t512.0"}) {
    CHECK(Opened(message(line, "\nC3,C4,Cz\n1,2,5\n3,5,5\n")).info().rate == 512);
  }
  const std::string text = "# Sample rate = 250\n" + rounded_table(125, 0, 1, 3);
  CHECK_THAT(refusal_of(text), has("[rate]") && has("250 Hz") && has("125 Hz"));
  CHECK_THAT(Opened(text, at_rate(100)).warnings(), has("100 Hz, is used"));
}

TEST_CASE("missing cells are NaN, and keep their place in time") {
  const Opened timed(
      "time,C3,C4\n0,,\n0.01,NaN,2\n0.02,3,#N/A\n0.03,4\n0.04,oops,6\n0.05,1,2,3\n0.06,7,inf\n");
  CHECK(timed.shown(0) == "? ? 3 4 ? ? 7");
  CHECK(timed.shown(1) == "? 2 ? ? 6 ? ?");
  CHECK_THAT(timed.warnings(), has("line 6: \"oops\"") && has("Short rows") &&
                                   has("too many cells") && has("C3 (4)"));
  CHECK(Opened("C3,C4\n1,2\n,\n,\n3,4\n,\n5,6\nnan,nan\n,\n,\n", at_rate(100)).shown(0) ==
        "1 ? ? 3 5 ?");
  CHECK(Opened("C3,C4\n,\n,\n1,2\n", at_rate(100)).shown(0) == "? ? 1");
  CHECK(Opened("C3 C4 Cz\n1 2 3\n4  6\n7 8 9\n", at_rate(100)).shown(1) == "2 ? 8");
  CHECK_THAT(refusal_of("C3,C4\n1,2\n$3,4\n$5,6\n$7,8\n", at_rate(100)),
             has("damaged-file") && has("line 3"));
}

TEST_CASE("numbers of any length are rounded as the C library rounds them") {
  std::mt19937 random(2);
  std::string text = "Cz,Pz\n";
  Values expected;
  for (int i = 0; i < 2000; ++i) {
    const double value = (static_cast<double>(random()) - 2e9) / std::pow(7.0, i % 12);
    const std::string cell = with_decimals(value, i % 17);
    text += cell + ",1\n";
    expected.push_back(std::strtod(cell.c_str(), nullptr));
  }
  ReadingSettings settings = at_rate(100);
  settings.columns = {"Cz"};
  settings.unit = "uV";
  CHECK((Opened(text, settings).channel(0) == expected));
}

TEST_CASE("so are digits round a mark and an exponent, wherever they stand in the line") {
  std::mt19937 random(3);
  const auto digits = [&](unsigned count) {
    std::string text;
    while (text.size() < count) text += static_cast<char>('0' + random() % 10);
    return text;
  };
  const Texts exponents{"", "", "e-", "E+", "e", "e-0", "e+0", "e-1", "e-2", "e-01"};
  std::string text = "Cz,Pz\n";
  std::array<Values, 2> expected;
  for (int i = 0; i < 6000; ++i) {
    std::string cell = (random() % 2 == 0 ? "-" : "") + digits(1 + random() % 10);
    if (random() % 8 != 0) cell += "." + digits(random() % 19);
    const std::string& exponent = exponents[random() % exponents.size()];
    if (!exponent.empty()) cell += exponent + digits(1);
    text += cell + (i % 2 == 0 ? "," : i % 3 == 0 ? "\r\n" : "\n");
    expected[i % 2].push_back(std::strtod(cell.c_str(), nullptr));
  }
  const Opened file(text, at_rate(100));
  CHECK((file.channel(0) == expected[0]));
  CHECK((file.channel(1) == expected[1]));
}

TEST_CASE("a decimal comma is no delimiter, however many digits come before it") {
  const Opened file("Cz, Pz\n1,5, 2,5\n12345678,5, 1234567,25\n123456789,5, 1,5\n", at_rate(100));
  CHECK(file.channel(0) == Values{1.5, 12345678.5, 123456789.5});
  CHECK(file.channel(1) == Values{2.5, 1234567.25, 1.5});
}

TEST_CASE("faults far into a table are told as those at its start are") {
  const std::string faults =
      "1,,3\n1,2.2.2,3\n1,2\n1,2,3,4\n1,-,3\n1,2" + std::string(40, '0') + ",3\n";
  std::string rows;
  for (int i = 0; i < 40000; ++i) rows += "10.5,-20.25,30\n";
  const Opened file("C3,Cz,C4\n" + rows + faults + rows, at_rate(100));
  CHECK(file.info().samples == 80006);
  CHECK_THAT(file.warnings(), has("Short rows (1, first at line 40004") &&
                                  has("too many cells (1, first at line 40005") &&
                                  has("not a number (2, first at line 40003") &&
                                  has("C3 (1), Cz (5) and C4 (2)"));
  CHECK(file.channel(1, 79990, 2) == Values{-20.25, -20.25});
}

TEST_CASE("a table whose first values look like volts is judged by all of them") {
  std::string text = "C3,C4\n";
  for (int i = 0; i < 80000; ++i) text += i % 2 == 0 ? "0.00001,0.00002\n" : "0.00003,0.00001\n";
  CHECK_THAT(refusal_of(text, at_rate(100)), has("needs-answer [unit]"));
  CHECK(refusal_of(text + "20,30\n" + text.substr(6), at_rate(100)) == "opened");
}

TEST_CASE("a byte is found at every distance") {
  for (std::size_t place = 0; place < 200; ++place) {
    std::string text(200, '1');
    text[place] = '\n';
    CHECK(find_byte(text, '\n', place % 7) == place);
    CHECK(find_byte(text, '\n', place + 1) == std::string::npos);
  }
}

TEST_CASE("marker columns give events") {
  const Opened file(
      "time,Cz,marker,class\n0,1,0,0\n0.01,2,3.0,0\n0.02,3,3,1\n0.03,4,,1\n0.04,5,\"a, "
      "\"\"b\"\"\",1\n");
  CHECK(file.labels() == Texts{"Cz"});
  CHECK(file.events() == Texts{"0+0.02 0", "0.01+0.02 3", "0.02+0.03 1", "0.04+0 a, \"b\""});
  CHECK_THAT(Opened("t,Cz,event\n0,1,\n0.01,2,\xC3\xE5\n").warnings(), has("Windows-1252"));
}

TEST_CASE("values that look like volts are asked about") {
  const std::string volts = "time,C3,C4\n0,0.06138,-2e-5\n0.01,0.06141,3e-5\n";
  CHECK_THAT(refusal_of(volts), has("needs-answer [unit]") && has("like volts"));
  CHECK_THAT(refusal_of("time,C3\n0,0.02\n0.01,-0.06\n"), has("millivolts"));
  ReadingSettings settings;
  settings.unit = "V";
  CHECK(Opened(volts, settings).shown(1) == "-20 30");
  CHECK(Opened("# Unit: V\n" + volts).shown(1) == "-20 30");
  settings.unit = "uV/cm2";
  CHECK(Opened(volts, settings).info().channels[0].unit == "µV/cm²");
  CHECK(Opened("time,C3 (V/m²)\n0,0.02\n0.01,-0.06\n").info().channels[0].unit == "V/m²");
}

TEST_CASE("labels that were guarded against formulas read back") {
  CHECK(Opened("time,'=A1,'-Cz,\"'@a,b\",C3\n0,1,2,3,4\n0.01,5,6,7,8\n").labels() ==
        Texts{"=A1", "-Cz", "@a,b", "C3"});
}

}  // namespace scalpfield::test
