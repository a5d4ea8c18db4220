#include "edf_file.hpp"
#include "opened.hpp"

namespace scalpfield::test {

TEST_CASE("an ordinary EDF file opens without a warning") {
  const Opened file(EdfFile{}.bytes());
  CHECK(file.info().format == "EDF");
  CHECK(file.info().start == "2002-03-02T10:20:30");
  CHECK(file.info().patient == "X M X Someone");
  CHECK(file.shown(0) == "0 1 2 3 4 5 6 7");
  CHECK(file.warnings().empty());
}

TEST_CASE("the number of records comes from the file's size") {
  for (const char* claim : {"-1", "0", "1", "99999999", "many"}) {
    const Opened file(EdfFile{.records = 3, .claimed_records = claim}.bytes());
    CHECK(file.info().samples == 12);
    CHECK_THAT(file.warnings(), has("The 3 that it holds"));
  }
  const std::string bytes = EdfFile{.records = 3}.bytes();
  const Opened cut(bytes.substr(0, bytes.size() - 3));
  CHECK(cut.shown(0) == "0 1 2 3 4 5 6 7");
  CHECK_THAT(cut.warnings(), has("cut short") && has("partial record"));
}

TEST_CASE("an EDF file that is cut before its first whole record says where") {
  const std::string bytes = EdfFile{}.bytes();
  CHECK_THAT(refusal_of(bytes.substr(0, 100)), has("damaged-file") && has("inside its header"));
  CHECK_THAT(refusal_of(bytes.substr(0, 300)), has("inside the header of its 1 signals"));
  CHECK_THAT(refusal_of(bytes.substr(0, 515)), has("cut short"));
}

TEST_CASE("the rate is samples per record over the record's length, from data signals only") {
  const TestSignal notes = annotation_signal({"+0||", "+0.02||"});
  CHECK(Opened(EdfFile{{notes, {.samples = 10}}, 2, "0.02"}.bytes()).info().rate == 500);
  CHECK(Opened(EdfFile{{{.samples = 128}}, 2, "10"}.bytes()).info().rate == 12.8);
  const std::string timeless = EdfFile{.seconds = "0"}.bytes();
  CHECK_THAT(refusal_of(timeless), has("needs-answer [rate]"));
  CHECK(Opened(timeless, at_rate(64)).info().rate == 64);
  CHECK_THAT(Opened(EdfFile{}.bytes(), at_rate(64)).warnings(), has("64 Hz is not used"));
}

TEST_CASE("voltages are scaled to microvolts") {
  const std::vector<std::pair<std::string, double>> units{
      {"uV", 1}, {"\xB5V", 1}, {"\u00B5V", 1}, {"\u03BCV", 1}, {"\x83\xCAV", 1},
      {"UV", 1}, {"mV", 1e3},  {"V", 1e6},     {"nV", 1e-3}};
  for (const auto& [unit, scale] : units) {
    const Opened file(EdfFile{{{.unit = unit}}}.bytes());
    CHECK(file.channel(0)[3] == Approx(3 * scale));
    CHECK(file.info().channels[0].unit == "µV");
    CHECK(file.warnings().empty());
  }
}

TEST_CASE("a blank unit is assumed or given, and other units are kept") {
  const std::string bytes = EdfFile{{{.unit = ""}, {"C3"}, {"Probe", 4, "degC"}}}.bytes();
  const Opened file(bytes);
  CHECK_THAT(file.warnings(), has("µV is assumed: Cz."));
  CHECK(file.info().channels[2].kind == "other");
  CHECK(file.info().channels[2].unit == "degC");

  ReadingSettings settings;
  settings.unit = "mV";
  CHECK(Opened(bytes, settings).channel(0)[1] == 1000);
  CHECK(Opened(bytes, settings).channel(1)[1] == 1);
  settings.unit = "uV/cm2";
  CHECK(Opened(bytes, settings).info().channels[1].unit == "µV/cm²");

  const Opened density(EdfFile{{{.unit = "V/m^2"}}}.bytes());
  CHECK(density.info().channels[0].unit == "V/m²");
  CHECK(density.info().channels[0].kind == "eeg");
  CHECK(density.channel(0)[3] == 3);
}

TEST_CASE("duplicate, dummy, uncalibrated and inverted signals") {
  const Opened file(EdfFile{
      {{"C3"},
       {"-"},
       {"C3"},
       {.label = "C4", .limits = {"-1", "1", "5", "5"}},
       {.label = "Pz", .limits = {"200", "-200", "-100", "100"}},
       {"C3 #2"}}}.bytes());
  CHECK(file.labels() == Texts{"C3", "C3 #3", "Pz", "C3 #2"});
  CHECK(file.channel(2)[3] == -6);
  CHECK_THAT(file.warnings(),
             has("dummy") && has("are not numbers: C4") && has("sign is kept: Pz"));
}

TEST_CASE("labels can be given for every channel, or for the EEG alone") {
  const std::string bytes = EdfFile{{{"1"}, {"ECG"}, {"2"}}}.bytes();
  ReadingSettings settings;
  settings.labels = {"C3", "C4"};
  CHECK(Opened(bytes, settings).labels() == Texts{"C3", "ECG", "C4"});
  settings.labels = {"C3", "Cz", "VEOG"};
  CHECK(Opened(bytes, settings).info().channels[1].kind == "eeg");
  CHECK(Opened(bytes, settings).info().channels[2].kind == "eog");
  settings.labels = {"C3"};
  CHECK_THAT(refusal_of(bytes, settings), has("[labels]") && has("3 channels, 2 of them EEG"));
}

TEST_CASE("an odd version, an impossible date and decimal commas give warnings") {
  const TestSignal signal{.limits = {"-50,0", "50,0", "-100", "100"}};
  const Opened file(EdfFile{
      .signals = {signal}, .seconds = "0,5", .version = "12.03.04", .start = "31.02.0210.20.30"}
                        .bytes());
  CHECK(file.info().rate == 8);
  CHECK(file.channel(0)[3] == 1.5);
  CHECK(file.info().start.empty());
  CHECK_THAT(file.warnings(), has("version") && has("impossible") && has("decimal commas"));
}

TEST_CASE("a shifted header and a file of annotations are named as such") {
  const std::string bytes = EdfFile{}.bytes();
  CHECK_THAT(refusal_of(std::string(bytes).erase(40, 1)),
             has("shifted by 1 byte") && has("too short"));
  CHECK_THAT(refusal_of(std::string(bytes).insert(40, "  ")),
             has("shifted by 2 bytes") && has("too long"));
  CHECK_THAT(refusal_of(EdfFile{{annotation_signal({"+0||"})}, 1, "0"}.bytes()),
             has("annotations only"));
}

TEST_CASE("EDF takes 1,024 channels, and refuses more from the header alone") {
  EdfFile file{std::vector<TestSignal>(1024), 1};
  for (int i = 0; i < 1024; ++i) file.signals[i].label = message("E", i + 1);
  CHECK(Opened(file.bytes()).info().channels.size() == 1024);
  file.signals.resize(1025);
  CHECK_THAT(refusal_of(file.bytes()), has("limit-exceeded") && has("1024 channels"));
  file.signals.resize(9999);
  CHECK_THAT(refusal_of(file.header().substr(0, 256)),
             has("limit-exceeded") && has("9999 channels"));
}

}  // namespace scalpfield::test
