#include "opened.hpp"

namespace scalpfield::test {
namespace {

std::string brainflow_table(int columns) {
  std::string text;
  for (int i = 0; i < 6; ++i) {
    text += message(2 * i, ".000000");
    for (int c = 1; c < columns - 2; ++c) text += message("\t", (i * 7 % 5) * 10 + c, ".500000");
    text += message("\t1700000000.0", 10 + 8 * i, "\t", i == 2 ? 4 : 0, ".000000\n");
  }
  return text;
}

}  // namespace

TEST_CASE("OpenBCI's stated channels are read, in any locale, and railed values are missing") {
  const std::string preamble =
      "%OpenBCI Raw EEG Data\n%Number of channels = 2\n%Sample Rate = 250.0 Hz\n";
  for (const char* rows : {"0, 1.25, -187500.02, 0.00, 0.040, 12:00:53.329\n1, 2.50, 7.00, 0.00, "
                           "0.000, 12:00:53.333\n",
                           "0, 1,25, -187500,02, 0,00, 0,040, 12:00:53.329\n1, 2,50, 7,00, 0,00, "
                           "0,000, 12:00:53.333\n"}) {
    const Opened file(preamble + rows);
    REQUIRE(file.info().channels.size() == 2);
    CHECK(file.info().rate == 250);
    CHECK(file.shown(0) == "1.25 2.5");
    CHECK(file.shown(1) == "? 7");
    CHECK_THAT(file.warnings(), has("railed"));
  }
}

TEST_CASE("BrainFlow asks for the board, and the board gives rate, channels and markers") {
  const std::string text = brainflow_table(32);
  CHECK_THAT(refusal_of(text), has("needs-answer [board]") && has("cyton-daisy"));
  ReadingSettings settings;
  settings.board = "cyton-daisy";
  const Opened file(text, settings);
  CHECK(file.info().rate == 125);
  CHECK(file.labels().size() == 16);
  CHECK(file.labels().back() == "P4");
  CHECK(file.channel(15)[0] == 16.5);
  CHECK(file.events() == Texts{"0.016+0 4"});
  settings.board = "ganglion";
  CHECK_THAT(refusal_of(text, settings), has("[board]"));
}

TEST_CASE("BrainFlow from an unknown board is read by columns or labels") {
  const std::string text = brainflow_table(29);
  ReadingSettings settings = at_rate(125);
  CHECK_THAT(refusal_of(text, settings), has("needs-answer [columns]"));
  settings.labels = {"C3", "C4"};
  CHECK(Opened(text, settings).channel(1)[0] == 2.5);
  settings.columns = {"5-6"};
  CHECK(Opened(text, settings).channel(1)[0] == 5.5);
}

TEST_CASE("Mind Monitor's event rows are events, not samples") {
  const Opened file(
      "TimeStamp,Delta_TP9,RAW_TP9,RAW_AF7,AUX_RIGHT,Elements\n"
      "2020-01-02 10:00:00.000,,,,,/muse/event/connected\n"
      "2020-01-02 10:00:01.000,0.3,800,810,5\n"
      "2020-01-02 10:00:01.250,,,,,/muse/elements/blink\n"
      "2020-01-02 10:00:02.000,0.4,801,812,5\n"
      "2020-01-02 10:00:03.000,0.2,799,815,5\n");
  CHECK(file.labels() == Texts{"RAW_TP9", "RAW_AF7"});
  CHECK(file.shown(0) == "800 801 799");
  CHECK(file.events() == Texts{"0+0 /muse/event/connected", "0.25+0 /muse/elements/blink"});
  CHECK_THAT(file.warnings(), has("too slow"));
}

TEST_CASE("Emotiv's electrodes are told from its other columns") {
  for (const char* rate : {"128", "eeg_128;mot_64", "mot_64;eeg_128"}) {
    const Opened file(
        message("title:a, start timestamp:1600000000.1, headset type:EPOCX, sampling rate:", rate,
                ", samples:2\n",
                "Timestamp,OriginalTimestamp,EEG.Counter,EEG.Interpolated,EEG.AF3,EEG.T7,EEG.RawCq,"
                "EEG.Battery,",
                "MarkerIndex,MarkerType,MarkerValueInt,CQ.AF3,POW.AF3.Theta,MOT.Q0\n",
                "1600000000.100000,1600000000.1,5,0,4201.5,4190.2,500,4,,,,4,,\n",
                "1600000000.107812,1600000000.1,6,0,4203.5,4191.2,500,4,1,1,22,4,1.5,0.7\n"));
    CHECK(file.labels() == Texts{"EEG.AF3", "EEG.T7"});
    CHECK(file.info().rate == 128);
    CHECK(file.events() == Texts{"0.0078125+0 22"});
  }
  const Opened older(
      "title:a, recorded:01.02.14, sampling:128, subject:b, labels:COUNTER INTERPOLATED AF3 F7 "
      "RAW_CQ GYROX MARKER, chan:7, units:emotiv\n"
      "5, 0, 4201.5, 4100.1, 0, 1700, 0\n6, 0, 4203.5, 4102.1, 0, 1701, 0\n");
  CHECK(older.labels() == Texts{"AF3", "F7"});
  CHECK(older.shown(1) == "4100.1 4102.1");
}

TEST_CASE("numbered channels are a Unicorn's only with its other columns, or when told") {
  const std::string names = "EEG 1,EEG 2,EEG 3,EEG 4,EEG 5,EEG 6,EEG 7,EEG 8";
  const Opened file(names + ",Battery Level,Counter\n1,2,3,4,5,6,7,9,100,1\n");
  CHECK(file.labels() == Texts{"Fz", "C3", "Cz", "C4", "Pz", "PO7", "Oz", "PO8"});
  CHECK(file.info().rate == 250);
  const std::string bare = names + "\n1,2,3,4,5,6,7,9\n";
  CHECK_THAT(refusal_of(bare), has("[rate]"));
  ReadingSettings settings;
  settings.board = "unicorn";
  CHECK(Opened(bare, settings).labels() == file.labels());
}

}  // namespace scalpfield::test
