#pragma once

#include <string>
#include <string_view>

namespace scalpfield {

/// "eog", "ecg", "emg", "trigger" or "other" where the label says so; else "eeg".
std::string channel_kind(std::string_view label);

/// A label without what differs between writers: case, a type prefix, trailing dots, leading zeros.
/// "EEG t3-A1." is {whole "T3-A1", site "T7", reference "A1"}.
struct LabelParts {
  std::string whole;
  std::string site;       ///< the part before the reference, under its modern name
  std::string reference;  ///< empty if the label names none
};

LabelParts split_label(std::string_view label);

/// True for REF, LE, AVG and the like, which name the recording's reference and not an electrode.
bool is_common_reference(std::string_view reference);

/// "Nz", "LPA" or "RPA" for any usual name of these landmarks; else empty.
std::string fiducial_name(std::string_view label);

/// ASCII letters in upper case, whatever the locale.
std::string upper_case(std::string_view text);

}  // namespace scalpfield
