#include "geometry/labels.hpp"

#include "support/catch.hpp"

using namespace scalpfield;

TEST_CASE("a label's site survives every writer's decoration") {
  const char* cases[][3] = {{"EEG Fp1-REF", "FP1", "REF"},
                            {"Fc5.", "FC5", ""},
                            {"EEG C3-LE", "C3", "LE"},
                            {"EEG.AF3", "AF3", ""},
                            {"RAW_TP9", "TP9", ""},
                            {"t5", "P7", ""},
                            {"EEG Fpz-Cz", "FPZ", "CZ"},
                            {"F7 - T3", "F7", "T7"},
                            {"C3:M2", "C3", "M2"},
                            {"E001", "E1", ""},
                            {"Cz (uV)", "CZ", ""},
                            {"FCz Ref", "FCZ", "REF"},
                            {"'O2'", "O2", ""},
                            {"C3'", "C3'", ""},
                            {"Fp1-0", "FP1", ""},
                            {"EEGF3_REF", "F3", "REF"},
                            {"C3_A2", "C3", "A2"},
                            {"EOG 1", "EOG1", ""},
                            {"", "", ""}};
  for (const auto& [label, site, reference] : cases) {
    CAPTURE(label);
    CHECK(split_label(label).site == site);
    CHECK(split_label(label).reference == reference);
  }
}

TEST_CASE("a channel is EEG unless its label says otherwise") {
  const char* cases[][2] = {{"Fp1", "eeg"},
                            {"E1", "eeg"},
                            {"A1", "eeg"},
                            {"EEG 001", "eeg"},
                            {"POL T1", "eeg"},
                            {"EXG Channel 0", "eeg"},
                            {"", "eeg"},
                            {"VEOG", "eog"},
                            {"EEG LOC-REF", "eog"},
                            {"E1-M2", "eog"},
                            {"EEG EKG1", "ecg"},
                            {"EMG submental", "emg"},
                            {"Status", "trigger"},
                            {"STI 014", "trigger"},
                            {"Event marker", "trigger"},
                            {"EXG1", "other"},
                            {"POL X1", "other"},
                            {"POL $A1", "other"},
                            {"Right AUX", "other"},
                            {"SpO2", "other"},
                            {"Accel Channel 0", "other"}};
  for (const auto& [label, kind] : cases) {
    CAPTURE(label);
    CHECK(channel_kind(label) == kind);
  }
}
