#include "output/writer.hpp"

#include <map>

#include "support/catch.hpp"
#include "support/recordings.hpp"

namespace scalpfield::test {
namespace {

using WrittenFiles = std::map<std::string, std::string>;

WrittenFiles write_sample(const WriteOptions& options) {
  Matrix data(2, 4);
  data << 1, 2, 3, 4, -0.5, NAN, 0, 8;
  const auto recording = recording_of(data, 2, {{0, 2, 0}, {2, 2, 5}},
                                      {{5.5, 1, "=go,\x14now"}, {6, 0, "Stimulus/S  1"}});
  const auto writer = make_writer(recording, {0, 1}, options);
  WrittenFiles files;
  for (double done = 0; done < 1;) {
    Piece piece;
    done = writer->advance(piece);
    files[piece.extension] += piece.bytes;
  }
  return files;
}

}  // namespace

TEST_CASE("CSV keeps gaps, missing values and events") {
  CHECK(
      write_sample({"csv", "a", false, true}).at("csv") ==
      "time,Ch1,Ch2,event\n0,1,-0.5,\n0.5,2,,\n5,3,0,\n5.5,4,8,\"'=go,\x14now | Stimulus/S  1\"\n");
}

TEST_CASE("EDF+D stamps each record, and a label cannot end its annotation") {
  const std::string edf =
      write_sample({.format = "edf", .stem = "a", .discontinuous = true}).at("edf");
  CHECK(edf.substr(8, 8) == "X X X X ");
  CHECK(edf.substr(192, 5) == "EDF+D");
  CHECK(edf.substr(236, 20) == "2       1       3   ");
  CHECK(edf.substr(1024, 2) == std::string("\x00\x80", 2));
  CHECK_THAT(edf, has("+5\x14\x14"));
  CHECK_THAT(edf, has(std::string("+5.5\x15") + "1\x14=go, now\x14"));
  CHECK_THAT(edf, has("BAD_missing"));
}

TEST_CASE("BrainVision marks segments and codes commas") {
  const WrittenFiles files = write_sample({"vhdr", "a\nb"});
  CHECK(files.at("eeg").size() == 32);
  CHECK_THAT(files.at("vhdr"), has("DataFile=a b.eeg\r\n"));
  CHECK_THAT(files.at("vmrk"),
             has("Mk2=New Segment,,3,1,0,19850101000005000000\r\nMk3=Comment,=go\\1 now,4,2,0\r\n"
                 "Mk4=Stimulus,S  1,4,0,0\r\n"));
}

}  // namespace scalpfield::test
