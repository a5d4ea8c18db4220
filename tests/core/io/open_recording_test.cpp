#include "edf_file.hpp"
#include "io/array_recording.hpp"
#include "opened.hpp"

namespace scalpfield::test {
namespace {

FileSet named_files(const std::vector<std::pair<std::string, std::string>>& files) {
  FileSet set;
  for (const auto& [name, bytes] : files)
    set.files.push_back(std::make_shared<MemorySource>(name, bytes));
  return set;
}

std::string refusal_of_files(const std::vector<std::pair<std::string, std::string>>& files) {
  return failure_of([&] { return Opened(named_files(files)); });
}

}  // namespace

using namespace std::string_literals;

TEST_CASE("the format is told by content") {
  CHECK(Opened(named_files({{"a.csv", EdfFile{}.bytes()}})).info().format == "EDF");
  CHECK(Opened(named_files({{"a.edf", "t,Cz\n0,1\n0.01,2\n"}})).info().format == "text table");
  CHECK(Opened(named_files({{"a.dat", "t,Cz\n0,1\n0.01,2\n"}})).info().format == "text table");
  CHECK(Opened("0       5       7\n0.01    6       9\n0.02    1       2\n").shown(1) == "7 9 2");
}

TEST_CASE("files of other kinds are named as what they are") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "is empty"},
      {"\xEF\xBB\xBF\r\n", "is empty"},
      {"PK\3\4..xl/workbook.xml", "Save the sheet as CSV"},
      {"PK\3\4..a.edf", "zip archive"},
      {"\x1F\x8B\x08", "gzip"},
      {"\0\0\0\x64\0\0\0\x1F\0\0"s, "FIF"},
      {"GDF 2.20", "GDF"},
      {"\x89PNG\r\n", "PNG image"},
      {"version https://git-lfs.github.com/spec/v1\nsize 12\n", "git lfs pull"},
      {"<!DOCTYPE html>\n<p>404", "web page"},
      {"label,x,y,z\nCz,0,0,1\n", "electrode positions"},
      {"Fz 0 1 1\nCz 0 0 1\nPz 0 -1 1\nC3 -1 0 1\nC4 1 0 1\n", "electrode positions"},
      {"\1\2\3\4\5\6\7", "binary file of an unknown kind"},
      {"Dear colleague\nthe files follow\n", "no table of numbers"},
      {"time,C3,C4\n", "header but no samples"}};
  for (const auto& [bytes, cause] : cases) CHECK_THAT(refusal_of(bytes), has(cause));
}

TEST_CASE("among several files the one recording is opened") {
  const std::string edf = EdfFile{}.bytes();
  CHECK(Opened(named_files({{"a.png", "\x89PNG"}, {"b.txt", "1 2"}, {"c", edf}})).info().samples ==
        8);
  CHECK_THAT(refusal_of_files({{"a", edf}, {"b", edf}}), has("a and b") && has("one at a time"));
  CHECK_THAT(refusal_of_files({}), has("No file"));
}

TEST_CASE("bare samples ask for their header by name") {
  CHECK_THAT(refusal_of_files({{"run 1.eeg", "\1\2\3\4"}}),
             has("missing-file") && has("run 1.vhdr"));
  CHECK_THAT(refusal_of_files({{"a.FDT", "\1\2\3\4"}}), has("missing-file") && has("a.set"));
}

TEST_CASE("a companion is found in any case, and never outside the folder") {
  FileSet files = named_files({{"A.EEG", ""}});
  Texts asked;
  files.open_beside = [&](const std::string& name) {
    asked.push_back(name);
    return nullptr;
  };
  CHECK(files.find("C:\\data\\a.eeg") == files.files[0]);
  CHECK(files.find("../other/b.eeg") == nullptr);
  CHECK(asked == Texts{"b.eeg"});
}

TEST_CASE("a table takes its unit from its own sidecar only") {
  const auto unit_with = [](const std::string& json) {
    return Opened(named_files({{"a.csv", "time,Cz\n0,1\n0.01,2\n"}, {"a.json", json}}))
        .info()
        .channels[0]
        .unit;
  };
  CHECK(unit_with(R"({"settings": {"unit": "V"}, "output": "a.csv", "unit": "µV/cm²"})") ==
        "µV/cm²");
  CHECK(unit_with(R"({"output": "a.edf", "unit": "µV/cm²"})") == "µV");
}

TEST_CASE("arrays become a recording in microvolts") {
  const auto recording = create_recording({"Cz", "Status"}, 100, {1, 5, HUGE_VAL, 0}, "mV",
                                          {{2, 0, "b"}, {1, 0, "a"}});
  const std::vector<int> channels{1, 0};
  Values values(4);
  recording->read(channels, 0, 2, values);
  CHECK(values[0] == 5);
  CHECK(values[1] == 1000);
  CHECK(std::isnan(values[3]));
  CHECK(recording->events()[0].label == "a");
  CHECK_THAT(failure_of([] { create_recording({"Cz"}, 100, {}); }), has("invalid-argument"));
}

}  // namespace scalpfield::test
