#include "io/brainvision/brainvision_header.hpp"

#include <cmath>
#include <map>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/brainvision/sections.hpp"
#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

class VhdrEntries {
 public:
  explicit VhdrEntries(ByteSource& source) : name_(source.name()) {
    has_code_page_ = visit_entries(source, 4 << 20, [&](auto& section, auto& key, auto value) {
      // Only the channels' keys repeat between sections.
      if (section == "comment") {
        comment_.add_line(value);
      } else if (section == "coordinates") {
        values_.emplace("at" + key, value);
      } else if (section == "common infos" || section == "binary infos" ||
                 section == "ascii infos" || section == "channel infos") {
        values_.emplace(key, value);
      }
    });
  }

  const std::string& name() const { return name_; }
  const VisionComment& comment() const { return comment_; }
  bool has_code_page() const { return has_code_page_; }

  std::string text(std::string_view key) const {
    const auto found = values_.find(lower_case(key));
    return found == values_.end() ? "" : found->second;
  }

  bool is(std::string_view key, std::string_view value) const {
    return lower_case(text(key)) == value;
  }

  /// Nothing if the entry is absent.
  std::optional<std::int64_t> count(std::string_view key) const {
    if (text(key).empty()) return std::nullopt;
    const std::optional<std::int64_t> value = parse_integer(text(key));
    if (!value || *value < 0) refuse(key, "a whole number");
    return value;
  }

  [[noreturn]] void refuse(std::string_view key, std::string_view expected,
                           ErrorCode code = ErrorCode::damaged_file) const {
    throw Error(code, message("In ", name_, ", ", key, " is ",
                              text(key).empty() ? "missing" : excerpt(text(key)), " but must be ",
                              expected, ". Correct it, or export the recording again."));
  }

 private:
  std::string name_;
  std::map<std::string, std::string> values_;
  VisionComment comment_;
  bool has_code_page_ = false;
};

std::optional<Position> vhdr_position(const std::string& entry) {
  const std::vector<std::string> fields = entry_fields(entry, 3);
  const auto radius = parse_number(fields[0]);
  const auto theta = parse_number(fields[1]);
  const auto phi = parse_number(fields[2]);
  if (!radius || !theta || !phi || *radius <= 0 || *radius > 1e6) return std::nullopt;
  return from_angles(*theta, *phi, *radius);
}

std::vector<BrainVisionChannel> vhdr_channels(const VhdrEntries& entries) {
  const std::int64_t count = entries.count("NumberOfChannels").value_or(0);
  if (count == 0) entries.refuse("NumberOfChannels", "above 0");
  check_limit(entries.name(), count, most_channels, "channels");
  std::vector<BrainVisionChannel> channels;
  for (std::int64_t number = 1; number <= count; ++number) {
    const std::string key = message("Ch", number);
    const std::vector<std::string> fields = entry_fields(entries.text(key), 4);
    const std::optional<double> resolution = fields[2].empty() ? 1 : parse_number(fields[2]);
    // A decimal comma moves the resolution's digits into the unit's field.
    if (entries.text(key).empty() || resolution.value_or(0) == 0 ||
        (fields[3] != "1" && parse_number(fields[3]))) {
      entries.refuse(key, "name,reference,resolution,unit, with a decimal point");
    }
    channels.push_back(
        {fields[0], fields[3], *resolution, vhdr_position(entries.text("at" + key))});
  }
  return channels;
}

void read_vhdr_storage(const VhdrEntries& entries, BrainVisionHeader& header) {
  header.vectorised = entries.is("DataOrientation", "vectorized");
  if (!header.vectorised && !entries.is("DataOrientation", "multiplexed") &&
      !entries.is("DataOrientation", "")) {
    entries.refuse("DataOrientation", "MULTIPLEXED or VECTORIZED");
  }
  if (entries.is("DataFormat", "ascii")) {
    header.ascii = {entries.count("SkipLines").value_or(0),
                    entries.count("SkipColumns").value_or(0),
                    entries.is("DecimalSymbol", ",") ? ',' : '.'};
    return;
  }
  if (!entries.is("DataFormat", "binary")) entries.refuse("DataFormat", "BINARY or ASCII");
  static const std::map<std::string, NumberType> types{{"int_16", NumberType::int16},
                                                       {"uint_16", NumberType::uint16},
                                                       {"int_32", NumberType::int32},
                                                       {"ieee_float_32", NumberType::float32},
                                                       {"ieee_float_64", NumberType::float64}};
  const auto type = types.find(lower_case(entries.text("BinaryFormat")));
  if (type == types.end()) {
    entries.refuse("BinaryFormat", "INT_16, UINT_16, INT_32 or IEEE_FLOAT_32",
                   ErrorCode::unsupported_file);
  }
  // The byte order applies to integers only.
  const bool is_integer = !type->first.starts_with("ieee");
  header.number = {type->second, is_integer && entries.is("UseBigEndianOrder", "yes")};
  header.data_offset = entries.count("DataOffset").value_or(0);
  header.trailer = entries.count("TrailerSize").value_or(0);
  for (const char* key : {"ChannelOffset", "SegmentHeaderSize"}) {
    if (entries.count(key).value_or(0) > 0) entries.refuse(key, "0", ErrorCode::unsupported_file);
  }
}

std::string first_vhdr_line(std::string_view start) {
  const std::string text = lower_case(trim(decode_text(start.substr(0, 256))));
  return text.substr(0, text.find_first_of("\r\n"));
}

}  // namespace

bool is_brainvision(std::string_view start) {
  const std::string line = first_vhdr_line(start);
  return line.starts_with("brain") && contains(line, "vision") && contains(line, "header") &&
         contains(line, "file");
}

BrainVisionHeader read_brainvision_header(ByteSource& source) {
  const VhdrEntries entries(source);
  if (!entries.is("DataType", "") && !entries.is("DataType", "timedomain")) {
    entries.refuse("DataType", "TIMEDOMAIN", ErrorCode::unsupported_file);
  }
  BrainVisionHeader header;
  header.channels = vhdr_channels(entries);
  header.comment = entries.comment();
  header.has_code_page = entries.has_code_page();
  header.is_v_amp = contains(first_vhdr_line(read_start(source, 256)), "v-amp") ||
                    lower_case(source.name()).ends_with(".ahdr");
  const double interval =
      parse_number_with_either_mark(entries.text("SamplingInterval")).value_or(0);
  header.rate = interval > 0 ? 1e6 / interval : 0;
  if (!is_usable_rate(header.rate)) entries.refuse("SamplingInterval", "a time in microseconds");
  read_vhdr_storage(entries, header);
  if (entries.count("DataPoints").value_or(0) > 0) header.samples = entries.count("DataPoints");
  if (entries.is("SegmentationType", "markerbased") || entries.is("SegmentationType", "fixtime") ||
      entries.is("Averaged", "yes")) {
    header.trial_samples = entries.count("SegmentDataPoints").value_or(0);
    header.is_averaged = entries.is("Averaged", "yes");
  }
  const auto file_name = [&](std::string_view key) {
    std::string name(shorten_utf8(entries.text(key), most_label_bytes));
    // $b stands for the header's own name.
    if (name.starts_with("$b")) name.replace(0, 2, file_stem(source.name()));
    return name;
  };
  header.data_file = file_name("DataFile");
  header.marker_file = file_name("MarkerFile");
  return header;
}

}  // namespace scalpfield
