#include "opened.hpp"

namespace scalpfield::test {
namespace {

std::string as_utf16(const std::string& latin1, bool big_endian) {
  std::string bytes = big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : latin1) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

double table_value(int channel, int sample) { return (sample * 37 + channel * 11) % 199 - 99.25; }

/// Channels without names or times.
std::string bare_table(int channels, int samples, bool in_rows) {
  std::string text;
  for (int line = 0; line < (in_rows ? channels : samples); ++line) {
    for (int cell = 0; cell < (in_rows ? samples : channels); ++cell) {
      text += message(in_rows ? table_value(line, cell) : table_value(cell, line), " ");
    }
    text += '\n';
  }
  return text;
}

Values table_values(int channel, int from, int to) {
  Values values;
  for (int i = from; i < to; ++i) values.push_back(table_value(channel, i));
  return values;
}

}  // namespace

TEST_CASE("a table reads the same however it was saved") {
  const std::string clean = "time,C3,C4\n0,1.5,-1200.25\n0.004,2,30\n0.008,-0.125,4\n";
  const Texts variants{
      clean,
      "\xEF\xBB\xBF" + clean,
      as_utf16(clean, false),
      as_utf16("Gr\xFC\xDF\x65\r\n" + clean, true),
      "time,C3,C4\r\n0,1.5,-1200.25\r\n0.004,2,30\r\n0.008,-0.125,4",
      "time,C3,C4\r0,1.5,-1200.25\r0.004,2,30\r0.008,-0.125,4\r\x1A",
      "sep=;\ntime;C3;C4\n0;1,5;-1200,25\n0,004;2;30\n0,008;-0,125;4\n",
      "Zeit;C3;C4;\n0;1,5;-1.200,25;\n0,004;2;30;\n0,008;-1,25E-01;4;\n;;;\n",
      "time\tC3\tC4\n0\t1,5\t-1\u202F200,25\n0,004\t2\t30\n0,008\t\u22120,125\t4\n",
      "time,C3,C4\n0,\"1,5\",\"-1200,25\"\n\"0,004\",2,30\n\"0,008\",\"-0,125\",4\n",
      "\"time\",\"C3\",\"C4\"\n0,1.5,\"-1,200.25\"\n0.004,+2,30\n0.008,(0.125),4\n",
      "time, C3, C4\n0,000, 1,50, -1200,25\n0,004, 2,00, 30,00\n0,008, -0,125, 4,00\n",
      "time, C3, C4\n0, 1.5, -1200.25\n0.004, 2, 30\n0.008, -0.125, 4\n",
      "time|C3|C4\n0|1.5|-1200.25\n0.004|2|30\n0.008|-0.125|4\n",
      "  time   C3   C4\n  0  1.5  -1200.25\n 0.004 \t 2  30 \n  0.008 -0.125  4\n",
      "# time C3 C4\n0 1.5 -1200.25\n0.004 2 30\n0.008 -0.125 4\n",
      ("Study 7,,\nRun,2,\n,,\ntime,C3,C4\n-,-,-\n0,1.5,-1200.25\n\n"
       "# pause\n0.004,2,30\n,,\n0.008,-0.125,4\nTotal,3.375,-1166.25\n"),
      "time,C3,C4\n0,1.5,-1200.25\n0.004,2,30\ntime,C3,C4\n0.008,-0.125,4\n0.012,7",
      "time,C3,C4\nms,mV,\xB5V\n0,0.0015,-1200.25\n4,0.002,30\n8,-0.000125,4\n",
      "Time (ms),C3 [V],C4_uV\n0,1.5e-6,-1200.25\n4,2e-6,30\n8,-1.25e-7,4\n",
      ",time,C3,C4\n0,0,1.5,-1200.25\n1,0.004,2,30\n2,0.008,-0.125,4\n",
      "time,C3,C4,notes\n0,1.5,-1200.25,\"a\n\"\"b\"\", c\"\n0.004,2,30,5\" off\n0.008,-0.125,4\n",
      "time,0,0.004,0.008\nC3,1.5,2,-0.125\nC4,-1200.25,30,4\n",
      as_utf16("label;0;0,004;0,008\r\n\"C3\";1,5;2;-0,125\r\n\r\nC4;-1200,25;30;4\r\n", false)};
  for (const std::string& text : variants) {
    CAPTURE(text);
    REQUIRE(refusal_of(text) == "opened");
    const Opened file(text);
    REQUIRE(file.labels() == Texts{"C3", "C4"});
    CHECK(file.info().rate == 250);
    CHECK(file.shown(0) == "1.5 2 -0.125");
    CHECK(file.shown(1) == "-1200.25 30 4");
  }
}

TEST_CASE("a mark that may be decimal or thousands is asked about") {
  const std::string text = "C3;C4\n4,329;1,200\n980;2,500\n";
  ReadingSettings settings = at_rate(100);
  CHECK_THAT(refusal_of(text, settings), has("needs-answer [decimal]") && has("\"4,329\""));
  settings.decimal = "comma";
  CHECK(Opened(text, settings).shown(0) == "4.329 980");
  settings.decimal = "point";
  CHECK(Opened(text, settings).shown(0) == "4329 980");

  CHECK_THAT(refusal_of("C3\tC4\n1.5\t2.25\n1,234\t3.5\n", at_rate(100)), has("[decimal]"));
  CHECK_THAT(refusal_of("C3,C4\n1,05,2,50\n3,10,4,25\n", at_rate(100)), has("commas both"));
  CHECK(Opened("C3\n1,5\n-2,25\n", at_rate(100)).shown(0) == "1.5 -2.25");
}

TEST_CASE("names are never matched to the wrong columns") {
  CHECK_THAT(refusal_of("C3,C4\n1.5,2,3\n7.5,5,6\n", at_rate(100)),
             has("2 names") && has("3 cells"));
  const Opened from_r("\"C3\" \"C4\"\n\"1\" 5 6\n\"2\" 7 9\n\"3\" 1 2\n", at_rate(100));
  CHECK(from_r.labels() == Texts{"C3", "C4"});
  CHECK(from_r.shown(0) == "5 7 1");
  CHECK(Opened("t,EEG:C3,EEG:C4\n0,5,6\n0.01,8,9\n").labels() == Texts{"EEG:C3", "EEG:C4"});
  CHECK_THAT(refusal_of("time,channel,value\n0,C3,1\n0,C4,2\n0.01,C3,4\n0.01,C4,3\n"),
             has("Pivot"));
  CHECK(Opened("time,1,2,4\n0,5,6,7\n0.01,8,9,3\n").labels() == Texts{"1", "2", "4"});
  CHECK(Opened("0,1,2\n5,6,8\n7,9,3\n1,2,2\n", at_rate(100)).shown(0) == "5 7 1");
}

TEST_CASE("without names or times, shape gives the orientation only where it is plain") {
  CHECK(Opened(bare_table(8, 50, false), at_rate(100)).info().channels.size() == 8);
  CHECK(Opened(bare_table(8, 400, true), at_rate(100)).channel(7) == table_values(7, 0, 400));
  const std::string square = bare_table(64, 100, true);
  ReadingSettings settings = at_rate(100);
  CHECK_THAT(refusal_of(square, settings), has("needs-answer [orientation]"));
  settings.orientation = "rows";
  CHECK(Opened(square, settings).info().samples == 100);
  settings.orientation = "columns";
  CHECK(Opened(square, settings).info().samples == 64);
}

TEST_CASE("long tables are read by windows, either way round and in UTF-16") {
  constexpr int samples = 45'000;
  for (const bool in_rows : {false, true}) {
    const std::string text = bare_table(2, samples, in_rows);
    const Opened file(in_rows ? text : as_utf16(text, false), at_rate(100));
    REQUIRE(file.info().samples == samples);
    CHECK(file.channel(1, samples - 10) == table_values(1, samples - 10, samples));
    CHECK((file.channel(0) == table_values(0, 0, samples)));
  }
}

TEST_CASE("a table of over 4 GB is indexed in blocks, and read at its end", "[huge]") {
  // Each sample is followed by a long comment, which costs little to pass over.
  constexpr std::int64_t period = 1 << 15;
  constexpr std::int64_t samples = 132'000;
  const auto fill = [](std::int64_t offset, std::span<char> out) {
    std::string piece;
    while (!out.empty()) {
      piece = message(offset / period * 4, ",", offset / period % 1000, ".5\n#");
      piece.resize(period, 'x');
      piece.back() = '\n';
      const std::size_t copied = piece.copy(out.data(), out.size(), offset % period);
      out = out.subspan(copied);
      offset += static_cast<std::int64_t>(copied);
    }
  };
  const auto source = std::make_shared<VirtualSource>("ms,Cz\n", samples * period, fill);
  const Opened file(FileSet{{source}, {}});
  CHECK(file.info().rate == 250);
  CHECK(file.segments() == Texts{"0+132000 at 0"});
  CHECK(file.channel(0, samples - 2) == Values{998.5, 999.5});
  CHECK(source->largest_read < 2'000'000);
}

TEST_CASE("columns are chosen by name, number or range") {
  const std::string text = "time,C3,Cz,C4,Battery\n0,1,2,3,90\n0.01,5,6,7,89\n";
  ReadingSettings settings;
  settings.columns = {"battery", "3-4", "Cz"};
  CHECK(Opened(text, settings).labels() == Texts{"Battery", "Cz", "C4"});
  CHECK(Opened(text, settings).shown(0) == "90 89");
  settings.columns = {"4-6"};
  CHECK_THAT(refusal_of(text, settings), has("[columns]") && has("1 to 5") && has("Cz, C4"));
}

TEST_CASE("tables past a limit are refused") {
  std::string names = "time", row = "0";
  for (int i = 1; i <= 1025; ++i) {
    names += message(",E", i);
    row += ",7.5";
  }
  CHECK_THAT(refusal_of(message(names, "\n", row, "\n")),
             has("limit-exceeded") && has("1024 channels"));
  const std::string start = "time,C3\n0,1\n0.01,2\n0.02,5\n";
  CHECK_THAT(refusal_of(start + std::string(1'100'000, 'x') + "\n"),
             has("limit-exceeded") && has("line"));
}

}  // namespace scalpfield::test
