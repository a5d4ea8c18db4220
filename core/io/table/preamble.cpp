#include "io/table/preamble.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/prefiltering.hpp"
#include "io/table/rates.hpp"
#include "io/text.hpp"
#include "io/units.hpp"

namespace scalpfield {
namespace {

void skip_characters(std::string_view& text, std::string_view characters) {
  text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
}

/// What follows the first of `keys` that stands as a whole word, without the signs between.
std::optional<std::string_view> after_key(std::string_view line,
                                          std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    std::size_t at = line.find(key);
    while (at != std::string_view::npos && at > 0 && is_letter(line[at - 1]))
      at = line.find(key, at + 1);
    if (at == std::string_view::npos) continue;
    std::string_view rest = line.substr(at + key.size());
    if (!rest.empty() && is_letter(rest[0])) continue;
    skip_characters(rest, " \t:=,;\"([");
    return rest;
  }
  return std::nullopt;
}

std::optional<double> take_stated_number(std::string_view& text) {
  std::string_view digits = text.substr(0, text.find_first_not_of("0123456789.,"));
  text.remove_prefix(digits.size());
  while (!digits.empty() && !is_digit(digits.back())) digits.remove_suffix(1);
  skip_characters(text, " ");
  // "1,000 Hz" is a thousand and "250,000 Hz" is not; the cell after a comma may be anything.
  if (digits.size() == 5 && digits[1] == ',' && !text.starts_with('k')) {
    return parse_number(std::string(digits).erase(1, 1));
  }
  return parse_number_with_either_mark(digits);
}

std::optional<double> stated_rate(std::string_view line) {
  std::optional<std::string_view> rest =
      after_key(line, {"sampling rate", "sample rate", "samplingrate", "samplerate",
                       "sampling frequency", "sample frequency", "samplingfrequency",
                       "sampling freq", "sampling", "srate", "sfreq", "fs"});
  skip_characters(line, "#%/ \"");
  if (!rest && line.starts_with("rate")) rest = after_key(line, {"rate"});
  if (!rest) return std::nullopt;
  // Emotiv lists a rate for each stream, as in "eeg_128;mot_64".
  const std::string_view streams = rest->substr(0, rest->find(','));
  if (!rest->empty() && is_letter(rest->front()) && contains(streams, "eeg")) {
    rest->remove_prefix(streams.find("eeg") + 3);
  }
  for (const std::string_view filler : {"in ", "of ", "hz"}) {
    if (rest->starts_with(filler)) rest->remove_prefix(filler.size());
  }
  skip_characters(*rest, " \t:=,;\")]");
  std::optional<double> rate = take_stated_number(*rest);
  if (rate && rest->starts_with("khz")) *rate *= 1000;
  if (rest->starts_with("ms") || rest->starts_with("bit")) return std::nullopt;
  return rate && is_usable_rate(*rate) ? rate : std::nullopt;
}

std::string stated_unit(std::string_view line) {
  for (const auto rest :
       {after_key(line, {"units", "unit"}), after_key(line, {"data in", "values in"})}) {
    const std::string_view word = rest ? rest->substr(0, rest->find_first_of(" \t,;\")]")) : "";
    if (parse_unit(word)) return std::string(word);
  }
  return {};
}

/// The number that follows one of `keys`, as it is spelt; or nothing.
std::string_view number_after(std::string_view line, std::initializer_list<std::string_view> keys) {
  std::string_view rest = after_key(line, keys).value_or("");
  rest = rest.substr(0, rest.find_first_not_of("+-0123456789.,e"));
  return rest.substr(0, rest.find_last_of("0123456789") + 1);
}

std::optional<int> channel_count_in(std::string_view text) {
  const double count = take_stated_number(text).value_or(0);
  if (count < 1 || count > most_columns) return std::nullopt;
  return static_cast<int>(count);
}

/// In Hz, from "0.5 Hz" or "filter (Hz): 0.5". Nothing for "off", 0 or a time constant.
std::optional<double> take_frequency(std::string_view& text) {
  for (const std::string_view filler : {"filter", "frequency", "hz", "at "}) {
    if (text.starts_with(filler)) text.remove_prefix(filler.size());
    skip_characters(text, " \t:=,;\"([])");
  }
  const double frequency = take_stated_number(text).value_or(0);
  if (frequency <= 0 || text.starts_with('s') || text.starts_with("ms")) return std::nullopt;
  return text.starts_with("khz") ? 1000 * frequency : frequency;
}

Prefiltering stated_filters(std::string_view line) {
  if (contains(line, "hp:") || contains(line, "lp:")) return parse_prefiltering(line);
  const auto after = [&](std::initializer_list<std::string_view> keys) {
    std::string_view rest = after_key(line, keys).value_or("");
    return take_frequency(rest);
  };
  Prefiltering filters{after({"high-pass", "high pass", "highpass"}),
                       after({"low-pass", "low pass", "lowpass"}),
                       {}};
  if (const std::optional<double> notch = after({"notch"})) filters.notches = {*notch};
  std::string_view band = after_key(line, {"band-pass", "band pass", "bandpass"}).value_or("");
  const std::optional<double> low = take_frequency(band);
  skip_characters(band, "hzto- \u2013");
  const std::optional<double> high = take_frequency(band);
  if (low && low < high) add_filters(filters, {low, high, {}});
  return filters;
}

/// 3.906 ms is 256 Hz.
double rate_of_interval(double milliseconds, std::string_view spelt) {
  const std::size_t mark = spelt.find_first_of(".,");
  const auto decimals = mark == std::string_view::npos ? 0 : spelt.size() - mark - 1;
  const double rounding = decimals < 2 ? 1e-9 : 0.5 * std::pow(0.1, decimals);
  return nominal_rate(1000 / milliseconds, rounding / milliseconds, false);
}

/// The text value of a key in the outermost object of JSON that has no escapes in either.
std::string_view top_level_text(std::string_view json, std::string_view key) {
  int depth = 0;
  std::string_view last_text;
  for (std::size_t i = 0; i < json.size(); ++i) {
    depth += (json[i] == '{' || json[i] == '[') - (json[i] == '}' || json[i] == ']');
    if (json[i] == ',') last_text = {};
    if (json[i] != '"') continue;
    const std::size_t start = ++i;
    while (i < json.size() && json[i] != '"') i += json[i] == '\\' ? 2 : 1;
    const std::string_view text = json.substr(start, i - start);
    if (depth == 1 && last_text == key) return text;
    last_text = text;
  }
  return {};
}

}  // namespace

Preamble parse_preamble(std::span<const std::string_view> lines) {
  Preamble preamble;
  for (const std::string_view raw : lines) {
    const std::string original = to_utf8(raw);
    std::string line = lower_case(original);
    std::replace(line.begin(), line.end(), '_', ' ');
    if (contains(line, "openbci raw")) preamble.device = "OpenBCI GUI";
    if (contains(line, "title:") && contains(line, "sampling")) preamble.device = "Emotiv";
    if (!preamble.rate) preamble.rate = stated_rate(line);
    if (preamble.unit.empty()) preamble.unit = stated_unit(line);
    if (const auto count = channel_count_in(number_after(line, {"number of channels"}))) {
      preamble.channels = count;
    }
    add_filters(preamble.filters, stated_filters(line));
    if (const auto rest = after_key(line, {"bad channels", "bad channel", "bads"})) {
      std::string list = original.substr(line.size() - rest->size());
      std::replace_if(
          list.begin(), list.end(),
          [](char c) {
            return contains(",;|'\"[]", {&c, 1});
          },
          ' ');
      for (const std::string_view label : split_words(list)) preamble.bad.emplace_back(label);
    }
    // Emotiv's older programs name the columns here: "labels:COUNTER INTERPOLATED AF3 ...,".
    if (const auto rest = after_key(line, {"labels"}); rest && preamble.device == "Emotiv") {
      const std::string list = original.substr(line.size() - rest->size(), rest->find(','));
      for (const std::string_view label : split_words(list)) preamble.labels.emplace_back(label);
    }
  }
  return preamble;
}

std::optional<Preamble> parse_besa_line(std::string_view raw, const std::string& file) {
  std::string line = lower_case(trim(raw.substr(0, 1024)));
  std::erase(line, '"');
  if (!line.starts_with("npts=") && !line.starts_with("timepoints=")) return std::nullopt;
  const auto number = [&](std::initializer_list<std::string_view> keys) {
    return parse_number_with_either_mark(number_after(line, keys));
  };
  const std::string_view spelt = number_after(line, {"di", "samplinginterval[ms]"});
  const double interval = parse_number_with_either_mark(spelt).value_or(0);
  Preamble preamble;
  preamble.device = "BESA";
  preamble.unit = "uV";
  preamble.in_rows = line.starts_with("npts=");
  preamble.samples = parse_integer(number_after(line, {"npts", "timepoints"}));
  preamble.channels = channel_count_in(number_after(line, {"nchan", "channels"}));
  preamble.first_time = number({"tsb", "beginsweep[ms]"}).value_or(0) / 1000;
  preamble.steps_per_unit = number({"sb", "bins/uv"}).value_or(1);
  if (interval <= 0 || !is_usable_rate(1000 / interval) || preamble.steps_per_unit < 1e-6 ||
      std::abs(preamble.first_time) > 1e9) {
    throw Error(ErrorCode::damaged_file,
                message(file, " starts as a BESA file does, but its first line gives no usable ",
                        "start, sampling interval or scale. Export it again."));
  }
  preamble.rate = rate_of_interval(interval, spelt);
  return preamble;
}

Preamble describe_easy_file(const FileSet& files, const std::string& table_name) {
  Preamble preamble;
  preamble.device = "Neuroelectrics";
  const SharedSource info = files.find(file_stem(table_name) + ".info");
  const std::string text = info ? decode_text(read_start(*info, 1 << 16)) : "";
  for (const std::string_view raw : split_lines(text)) {
    const std::string_view original = trim(raw);
    const std::string line = lower_case(original);
    if (line.starts_with("eeg ") && !preamble.rate) preamble.rate = stated_rate(line);
    if (line.starts_with("eeg ") && preamble.unit.empty()) preamble.unit = stated_unit(line);
    if (const auto count = channel_count_in(number_after(line, {"number of eeg channels"}))) {
      preamble.channels = count;
    }
    // "Channel 1: P7"
    const std::size_t colon = line.find(':');
    if (!line.starts_with("channel ") || colon == std::string::npos) continue;
    if (const auto number = channel_count_in(number_after(line, {"channel"}))) {
      preamble.labels.resize(std::max<std::size_t>(preamble.labels.size(), *number));
      preamble.labels[*number - 1] =
          shorten_utf8(trim(original.substr(colon + 1)), most_label_bytes);
    }
  }
  return preamble;
}

std::optional<double> rate_in_name(std::string_view name) {
  const std::string lower = lower_case(name);
  if (!lower.starts_with("time:") || !lower.ends_with("hz")) return std::nullopt;
  const std::optional<double> rate = parse_number(lower.substr(5, lower.size() - 7));
  return rate && is_usable_rate(*rate) ? rate : std::nullopt;
}

std::string unit_in_sidecar(const FileSet& files, const std::string& table_name) {
  constexpr std::int64_t most_bytes = 4 << 20;
  try {
    for (const std::string& stem : {table_name, file_stem(table_name)}) {
      const SharedSource sidecar = files.find(stem + ".json");
      const std::string json = sidecar ? decode_text(read_start(*sidecar, most_bytes)) : "";
      // out.csv and out.edf can both claim out.json, so the sidecar names its own.
      const std::string_view unit = top_level_text(json, "unit");
      if (top_level_text(json, "output") == table_name && parse_unit(unit))
        return std::string(unit);
    }
    return {};
  } catch (const Error&) {
    return {};  // a folder that cannot be listed must not keep its table from opening
  }
}

}  // namespace scalpfield
