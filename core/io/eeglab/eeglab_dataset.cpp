#include "io/eeglab/eeglab_dataset.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.hpp"
#include "base/message.hpp"
#include "base/products.hpp"
#include "io/electrodes/electrode_list.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

using EeglabFields = std::map<std::string, MatArray>;

/// Event types and labels can be numbers.
std::string text_or_number(const MatArray& value) {
  const std::optional<double> number = value.number();
  if (!number) return value.text();
  const bool whole = *number == std::floor(*number) && std::abs(*number) < 1e15;
  return whole ? to_text(static_cast<std::int64_t>(*number)) : to_text(*number);
}

EeglabFields find_eeglab_fields(const MatFile& file, const std::string& name) {
  EeglabFields fields = file.variables();
  const MatArray whole = fields.count("EEG") > 0 ? fields["EEG"] : fields["ALLEEG"];
  if (whole.is_struct() && whole.size() > 1) {
    throw Error(ErrorCode::unsupported_file,
                message(name, " holds ", whole.size(), " datasets. Save each on its own."));
  }
  whole.visit_fields([&](std::int64_t, const std::string& field, const MatArray& value) {
    if (is_eeglab_variable(field)) fields[field] = value;
  });
  if (fields.count("data") > 0 && fields.count("srate") > 0) return fields;
  throw Error(ErrorCode::unsupported_file,
              name + " is a MATLAB file, but holds no EEGLAB dataset. Import it into EEGLAB and " +
                  "save it as .set, or write the samples as CSV.");
}

[[noreturn]] void refuse_eeglab_field(const std::string& name, const char* field,
                                      const MatArray& value) {
  const std::string text = text_or_number(value);
  throw Error(ErrorCode::damaged_file,
              message("In ", name, ", EEG.", field, " is ", text.empty() ? "empty" : excerpt(text),
                      ", which cannot be right. Run eeg_checkset in EEGLAB and save it again."));
}

std::int64_t eeglab_count(EeglabFields& fields, const char* field, std::size_t dimension,
                          const std::string& name) {
  // The samples' own shape is surer than the counts beside them, which scripts forget to update.
  const MatArray& data = fields["data"];
  const std::vector<std::int64_t>& shape = data.dimensions();
  if (data.is_numeric() && data.size() > 0 && (dimension == 0 || shape.size() == 3)) {
    return shape[dimension];
  }
  const double count = fields[field].number().value_or(dimension == 2 ? 1 : 0);
  if (count < 1 || count > 1e12 || count != std::floor(count)) {
    refuse_eeglab_field(name, field, fields[field]);
  }
  return static_cast<std::int64_t>(count);
}

/// EEG.chaninfo.nosedir says along which of the stored axes the nose points.
Position turn_to_nose(const Position& stored, const std::string& nose) {
  const auto [x, y, z] = stored;
  if (nose == "+y") return stored;
  if (nose == "-y") return {-x, -y, z};
  return nose == "-x" ? from_nose_first(-x, -y, z) : from_nose_first(x, y, z);
}

std::vector<EeglabChannel> read_chanlocs(const MatArray& chanlocs, const MatArray& chaninfo,
                                         std::int64_t count) {
  std::string nose;
  chaninfo.visit_fields([&](std::int64_t, const std::string& field, const MatArray& value) {
    if (field == "nosedir") nose = lower_case(value.text());
  });
  std::vector<EeglabChannel> channels(count);
  std::vector<std::map<std::string, double>> numbers(count);
  chanlocs.visit_fields([&](std::int64_t index, const std::string& field, const MatArray& value) {
    if (index >= count) return;
    if (field == "labels") channels[index].label = text_or_number(value);
    if (field == "type") channels[index].type = value.text();
    if (field == "status") channels[index].bad |= lower_case(value.text()) == "bad";
    if (field == "badchan") channels[index].bad |= value.number().value_or(0) != 0;
    if (field.size() > 1 && field != "theta" && field != "radius") return;
    const std::optional<double> number = value.number();
    if (number && std::abs(*number) <= 1e6) numbers[index][field] = *number;
  });
  const auto is_cartesian = [](const auto& at) {
    return at.count("X") + at.count("Y") + at.count("Z") == 3;
  };
  // The polar pair has no size, so it cannot stand beside positions that do.
  const bool cartesian = std::any_of(numbers.begin(), numbers.end(), is_cartesian);
  for (std::int64_t i = 0; i < count; ++i) {
    std::map<std::string, double>& at = numbers[i];
    if (is_cartesian(at)) {
      channels[i].position = turn_to_nose({at["X"], at["Y"], at["Z"]}, nose);
    } else if (!cartesian && at.count("theta") + at.count("radius") == 2) {
      const auto [right, front, up] = from_polar(at["theta"], at["radius"]);
      channels[i].position = turn_to_nose({front, -right, up}, nose);
    }
  }
  return channels;
}

std::vector<EeglabEvent> read_eeglab_events(const MatArray& list, const std::string& name) {
  if (list.is_struct()) check_limit(name, list.size(), most_events, "events");
  std::vector<EeglabEvent> events;
  list.visit_fields([&](std::int64_t index, const std::string& field, const MatArray& value) {
    if (index == std::ssize(events)) events.emplace_back();
    if (field == "type") events.back().type = text_or_number(value);
    if (field == "latency") events.back().latency = value.number();
    if (field == "duration")
      events.back().duration = std::clamp(value.number().value_or(0), 0.0, 1e15);
    if (field == "code") events.back().is_bad_interval = lower_case(value.text()) == "bad interval";
    static constexpr std::string_view own[] = {"type",  "latency", "duration", "urevent",
                                               "epoch", "bini",    "bvtime",   "bvmknum"};
    if (std::count(std::begin(own), std::end(own), field) == 0 &&
        (value.is_text() || value.size() == 1)) {
      std::string text = text_or_number(value);
      if (!text.empty()) events.back().fields.emplace_back(field, std::move(text));
    }
    if (field != "bini") return;
    // An event in no bin has -1.
    for (const double bin : value.numbers(1024)) {
      if (bin >= 1 && bin <= 1e6) events.back().bins.push_back(static_cast<int>(bin));
    }
  });
  return events;
}

/// EEGLAB keeps a row of marks for each way of finding artefacts; ERPLAB's go into the manual one.
std::vector<bool> read_rejected_trials(const MatArray& reject, std::int64_t trials) {
  static constexpr std::string_view rows[] = {"rejmanual", "rejthresh", "rejconst", "rejjp",
                                              "rejkurt",   "rejfreq",   "rejglobal"};
  std::vector<bool> rejected(trials);
  reject.visit_fields([&](std::int64_t, const std::string& field, const MatArray& value) {
    if (value.size() != trials || std::count(std::begin(rows), std::end(rows), field) == 0) return;
    const std::vector<double> marks = value.numbers(trials);
    for (std::size_t i = 0; i < marks.size(); ++i) rejected[i] = rejected[i] || marks[i] > 0;
  });
  return rejected;
}

/// Nothing unless its parts fit each other and the channels, as they may not after editing by hand.
std::optional<Unmixing> read_unmixing(EeglabFields& fields, std::int64_t channels) {
  const MatArray& weights = fields["icaweights"];
  if (!weights.is_numeric() || weights.size() == 0 || weights.dimensions().size() != 2) return {};
  const std::int64_t count = weights.dimensions()[0], inner = weights.dimensions()[1];
  const std::int64_t width = fields["icasphere"].size() / inner;
  if (count > width || inner > width || width > channels) return {};
  Unmixing result;
  for (const double number : fields["icachansind"].numbers(width + 1)) {
    if (!(number >= 1 && number <= static_cast<double>(channels))) return {};
    result.channels.push_back(static_cast<int>(number) - 1);
  }
  // Before EEGLAB 6 a decomposition was always of every channel.
  if (result.channels.empty() && width == channels) {
    result.channels.resize(width);
    std::iota(result.channels.begin(), result.channels.end(), 0);
  }
  result.maps = fields["icawinv"].numbers(count * width + 1);
  const std::vector<double> sphere = fields["icasphere"].numbers(inner * width + 1);
  const std::vector<double> rotation = weights.numbers(count * inner);
  if (std::ssize(result.channels) != width || std::ssize(sphere) != inner * width ||
      std::ssize(rotation) != count * inner) {
    return {};
  }
  if (std::ssize(result.maps) != count * width) result.maps.clear();
  const Matrix filters = product(transposed(Matrix(Matrix::Map(sphere.data(), inner, width))),
                                 transposed(Matrix(Matrix::Map(rotation.data(), count, inner))));
  result.filters.assign(filters.data(), filters.data() + filters.size());
  const auto is_finite = [](const std::vector<double>& values) {
    return std::all_of(values.begin(), values.end(), [](double x) { return std::isfinite(x); });
  };
  return is_finite(result.filters) && is_finite(result.maps) ? std::optional(result) : std::nullopt;
}

}  // namespace

bool is_eeglab_variable(const std::string& name) {
  static constexpr std::string_view names[] = {
      "EEG",    "ALLEEG",     "data",      "srate",   "nbchan",     "pnts",
      "trials", "xmin",       "subject",   "event",   "chanlocs",   "chaninfo",
      "reject", "icaweights", "icasphere", "icawinv", "icachansind"};
  return std::find(std::begin(names), std::end(names), name) != std::end(names);
}

EeglabDataset read_eeglab_dataset(const MatFile& file, const std::string& name) {
  EeglabFields fields = find_eeglab_fields(file, name);
  EeglabDataset dataset;
  dataset.data = fields["data"];
  if (dataset.data.size() == 0 || dataset.data.is_complex() ||
      (!dataset.data.is_numeric() && !dataset.data.is_text())) {
    throw Error(ErrorCode::damaged_file,
                name + " holds no real samples in EEG.data. Save it again from EEGLAB.");
  }
  dataset.rate = fields["srate"].number().value_or(0);
  if (!is_usable_rate(dataset.rate)) refuse_eeglab_field(name, "srate", fields["srate"]);
  const std::int64_t channels = eeglab_count(fields, "nbchan", 0, name);
  check_limit(name, channels, most_channels, "channels");
  dataset.trials = eeglab_count(fields, "trials", 2, name);
  check_limit(name, dataset.trials, most_segments, "trials");
  if (dataset.data.is_text()) {
    dataset.trial_samples = eeglab_count(fields, "pnts", 1, name);
  } else {
    const std::int64_t samples = dataset.data.size() / channels;
    if (samples % dataset.trials != 0) refuse_eeglab_field(name, "trials", fields["trials"]);
    if (fields["nbchan"].number().value_or(channels) != static_cast<double>(channels)) {
      refuse_eeglab_field(name, "nbchan", fields["nbchan"]);
    }
    dataset.trial_samples = samples / dataset.trials;
  }
  dataset.trial_start = fields["xmin"].number().value_or(0);
  dataset.subject = fields["subject"].text();
  dataset.channels = read_chanlocs(fields["chanlocs"], fields["chaninfo"], channels);
  dataset.events = read_eeglab_events(fields["event"], name);
  dataset.unmixing = read_unmixing(fields, channels);
  dataset.rejected = read_rejected_trials(fields["reject"], dataset.trials);
  return dataset;
}

}  // namespace scalpfield
