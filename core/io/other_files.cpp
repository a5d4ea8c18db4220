#include "io/other_files.hpp"

#include <algorithm>
#include <array>

#include "base/message.hpp"
#include "io/electrodes/xml_formats.hpp"
#include "io/encoding.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view as_edf = "Export it as EDF, BDF or BrainVision.";
constexpr std::string_view as_csv = "Save the sheet as CSV.";
constexpr std::string_view unpack = "Unpack it, and open the recording inside.";
constexpr std::string_view use_recording =
    "Scalpfield reads EDF, BDF, BrainVision, EEGLAB and text tables.";

struct Signature {
  std::size_t at;
  std::string_view bytes;
  std::string_view what;
  std::string_view remedy;
};

constexpr std::array signatures{
    Signature{0, "\xD0\xCF\x11\xE0", "an Excel 97 or other Office document", as_csv},
    Signature{0, "PK\x03\x04", "a zip archive", unpack},
    Signature{0, "\x1F\x8B", "compressed with gzip", unpack},
    Signature{0, "7z\xBC\xAF", "a 7-Zip archive", unpack},
    Signature{0, "Rar!\x1A", "a RAR archive", unpack},
    Signature{0, "\xFD\x37zXZ", "compressed with xz", unpack},
    Signature{0, "\x28\xB5\x2F\xFD", "compressed with Zstandard", unpack},
    Signature{4, "1AY&SY", "compressed with bzip2", unpack},
    Signature{257, "ustar", "a tar archive", unpack},
    Signature{0, "\0\0\0\x64\0\0\0\x1F"sv, "a FIF file",
              "Export it as EDF, with raw.export() in MNE."},
    Signature{0, "GDF ", "a GDF file", as_edf},
    Signature{0, "XDF:", "an XDF file from Lab Streaming Layer", as_edf},
    Signature{0, "Version 3.0\0"sv, "a Neuroscan file", as_edf},
    Signature{0, "EEG-1", "a Nihon Kohden file", as_edf},
    Signature{8, "CNT ", "an ANT Neuro file", as_edf},
    Signature{0, "* MICROMED", "a Micromed file", as_edf},
    Signature{0, "BCI2000V=", "a BCI2000 file", as_edf},
    Signature{0, "HeaderLen=", "a BCI2000 file", as_edf},
    Signature{0, "######## Neuralynx", "a Neuralynx file", as_edf},
    Signature{0, "header.format = 'Open Ephys", "an Open Ephys file", as_edf},
    Signature{0, "NEURALCD", "a Blackrock file", as_edf},
    Signature{0, "NEURALSG", "a Blackrock file", as_edf},
    Signature{0, "POLY SAMPLE FILE", "a TMSi Poly5 file", as_edf},
    Signature{0, "\x89HDF", "an HDF5 file, such as NWB", as_edf},
    Signature{0, "MATLAB ", "a MATLAB file", as_edf},
    Signature{0, "\x93NUMPY", "a NumPy array", "Save it as text, with numpy.savetxt()."},
    Signature{0, "PAR1", "a Parquet table", "Save it as CSV."},
    Signature{0, "\x89PNG", "a PNG image", use_recording},
    Signature{0, "\xFF\xD8\xFF", "a JPEG image", use_recording},
    Signature{0, "GIF8", "a GIF image", use_recording},
    Signature{0, "II*\0"sv, "a TIFF image", use_recording},
    Signature{0, "MM\0*"sv, "a TIFF image", use_recording},
    Signature{8, "WEBP", "a WebP image", use_recording},
    Signature{8, "WAVE", "a WAV sound", use_recording},
    Signature{4, "ftyp", "a video or a photograph", use_recording},
    Signature{0, "%PDF-", "a PDF document", use_recording},
    Signature{0, "{\\rtf", "a rich text document", "Save it as plain text."},
    Signature{128, "DICM", "a DICOM file", use_recording},
    Signature{0, "\xFF\xFF\xFE", "a FreeSurfer surface", use_recording},
    Signature{0, "version https://git-lfs", "a Git LFS pointer",
              "Fetch the data with git lfs pull."},
    Signature{0, "/annex/objects/", "a git-annex pointer", "Fetch the data with datalad get."},
    Signature{0, "\0\x05\x16\x07"sv, "macOS metadata", "Open the file without \"._\" in its name."},
};

bool is_binary(std::string_view text) {
  // A logger that loses power leaves its last block filled with zeros.
  text = trim(text);
  const auto controls = std::count_if(text.begin(), text.end(), [](unsigned char c) {
    return c < ' ' && (c < '\t' || c > '\r') && c != '\x1A';
  });
  return 100 * controls > std::ssize(text);
}

/// A header of text can be longer than the start. One damaged block does not make a table binary,
/// so two are looked at. Zeros are left out, as they may be padding.
bool has_binary_body(ByteSource& file, std::string_view start) {
  const std::int64_t size = file.size();
  const std::int64_t length = std::min<std::int64_t>(size / 8, 4096);
  if (detect_encoding(start).width > 1) return false;
  for (const std::int64_t offset : {size - length, size - size / 8 - length}) {
    std::string bytes(static_cast<std::size_t>(length), '\0');
    file.read(offset, bytes);
    std::erase(bytes, '\0');
    if (!is_binary(bytes)) return false;
  }
  return true;
}

bool ends_with_any(std::string_view name, std::initializer_list<std::string_view> endings) {
  return std::any_of(endings.begin(), endings.end(), [&](auto end) { return name.ends_with(end); });
}

/// Such files are tables of numbers too, so where there is no header only the name can tell.
bool lists_electrodes(std::string_view name, std::string text) {
  if (ends_with_any(name, {".sfp", ".elc", ".loc", ".locs", ".ced", ".elp", ".xyz", ".bvef", ".csd",
                           ".eloc", ".hpts", "electrodes.tsv"})) {
    return true;
  }
  if (contains(text, "numberpositions")) return true;
  std::replace_if(
      text.begin(), text.end(),
      [](char c) {
        return contains(",;\"", {&c, 1});
      },
      ' ');
  const auto words = split_words(std::string_view(text).substr(0, text.find_first_of("\r\n")));
  const auto has = [&](auto... any) {
    return ((std::find(words.begin(), words.end(), any) != words.end()) || ...);
  };
  return has("label", "labels", "name", "site", "electrode", "channel") && !has("time") &&
         words.size() <= 12 && ((has("x") && has("y") && has("z")) || (has("theta") && has("phi")));
}

}  // namespace

std::optional<Error> explain_other_file(ByteSource& file, std::string_view start) {
  const std::string& name = file.name();
  const auto refusal = [&](ErrorCode code, std::string_view what, std::string_view remedy) {
    return Error(code, message(name, " is ", what, ". ", remedy));
  };
  if (start.starts_with("PK\x03\x04") &&
      (contains(start, "xl/") || contains(start, "spreadsheet") ||
       ends_with_any(lower_case(name), {".xlsx", ".numbers"}))) {
    return refusal(ErrorCode::unsupported_file, "an Excel or other spreadsheet workbook", as_csv);
  }
  for (const auto& [at, bytes, what, remedy] : signatures) {
    if (start.size() > at && start.substr(at).starts_with(bytes)) {
      return refusal(ErrorCode::unsupported_file,
                     message(what, remedy == use_recording ? ", not a recording"
                                                           : ", which Scalpfield does not read"),
                     remedy);
    }
  }
  const std::string text = lower_case(trim(decode_text(start)));
  if (text.empty() && !contains(start, "\0"sv) && start.size() < 4096) {
    return refusal(ErrorCode::damaged_file, "empty", "Export or copy it again.");
  }
  if (ends_with_any(lower_case(name), {".obj", ".ply", ".stl", ".gii", ".off"})) {
    return refusal(ErrorCode::unknown_format, "a surface mesh, not a recording", use_recording);
  }
  if (is_binary(text) || (text.empty() && contains(start, "\0"sv))) {
    return refusal(ErrorCode::unknown_format, "a binary file of an unknown kind", use_recording);
  }
  if (has_binary_body(file, start)) {
    return refusal(ErrorCode::unknown_format,
                   "a binary file of an unknown kind, though it starts with text", as_edf);
  }
  if (lower_case(name).ends_with(".info") && contains(text, "eeg channels")) {
    return refusal(ErrorCode::unknown_format, "the description of a Neuroelectrics recording",
                   "Open it together with the .easy file of the same name.");
  }
  if (is_electrode_xml(decode_text(start)) || lists_electrodes(lower_case(name), text)) {
    return refusal(ErrorCode::unknown_format, "a list of electrode positions, not a recording",
                   "Open a recording, and give this file as its montage.");
  }
  if (text.starts_with("<!doctype html") || text.starts_with("<html")) {
    return refusal(ErrorCode::unknown_format, "a web page, not a recording",
                   "If it was downloaded, download the raw file instead.");
  }
  if (text.starts_with("<?xml") || text.starts_with("<svg")) {
    return refusal(ErrorCode::unknown_format, "an XML document, not a recording", use_recording);
  }
  if (text.starts_with('{') || text.starts_with("[{") || text.starts_with("[[")) {
    return refusal(ErrorCode::unknown_format, "a JSON document, not a recording", use_recording);
  }
  return std::nullopt;
}

}  // namespace scalpfield
