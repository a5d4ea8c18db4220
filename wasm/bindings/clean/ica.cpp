#include "../glue.hpp"
#include "../handles.hpp"
#include "base/products.hpp"
#include "clean/picard.hpp"
#include "clean/removal.hpp"
#include "clean/stretches.hpp"
#include "clean/suggestion.hpp"
#include "clean/white_frames.hpp"
#include "clean/whitening.hpp"
#include "geometry/sphere.hpp"

namespace scalpfield::glue {
namespace {

using Samples = Handles<clean::Sample>;
using Parts = Handles<clean::WhiteFrames>;
using Fits = Handles<clean::Picard>;

/// From `size` rows, one after another.
Matrix rows_in(const val& request, const char* key) {
  const auto size = request["size"].as<Index>();
  return matrix_of(request[key], size, request[key]["length"].as<Index>() / size);
}

clean::Components components_of(const val& request) {
  return {rows_in(request, "filters"), rows_in(request, "maps").transpose()};
}

val components_to_js(const clean::Components& components) {
  return object_of(
      {{"filters", to_rows(components.filters)}, {"maps", to_rows(components.maps.transpose())}});
}

Points placed_directions(const val& request) {
  if (is_absent(request["positions"])) return {};
  return directions_from(point_of(request["centre"]), points_of(request["positions"]));
}

val start_ica_sample(const val& request) {
  return Samples::add(std::make_shared<clean::Sample>(
      Handles<Recording>::get(request["handle"]), integers_of(request["channels"]),
      integers_of(request["needed"]), request["seconds"].as<double>(),
      request["stride"].as<Index>()));
}

val finish_ica_sample(const val& request) {
  const clean::Sample& sample = *Samples::get(request["pass"]);
  return object_of({{"frames", sample.frames()}, {"rate", sample.rate()}});
}

val whiten_sample(const val& request) {
  const clean::Sample& sample = *Samples::get(request["sample"]);
  const clean::Whitening found = clean::whiten(
      sample.covariance(), sample.needed(), sample.frames(), optional_of<Index>(request["wanted"]));
  return object_of(
      {{"whitening", to_rows(found.rows)}, {"size", found.rows.rows()}, {"rank", found.rank}});
}

/// From a sample's frames, from rows of white data, or from another thread's part.
val make_part(const val& request) {
  auto part = std::make_shared<clean::WhiteFrames>();
  if (const val packed = request["packed"]; !is_absent(packed)) {
    part->values.resize(packed["length"].as<std::size_t>());
    val(emscripten::typed_memory_view(part->values.size(), part->values.data()))
        .call<void>("set", packed);
  } else if (is_absent(request["sample"])) {
    part->add(rows_in(request, "white"));
  } else {
    const Matrix whitening = rows_in(request, "whitening");
    const auto start = request["start"].as<Index>(), end = start + request["count"].as<Index>();
    constexpr Index step = 8 * clean::WhiteFrames::block;
    part->values.reserve((end - start + clean::WhiteFrames::block) * whitening.rows());
    for (Index first = start; first < end; first += step) {
      const clean::Piece piece{first, std::min(step, end - first)};
      part->add(Samples::get(request["sample"])->through(whitening, piece));
    }
  }
  return Parts::add(part);
}

val pack_part(const val& handle) {
  const std::vector<float>& values = Parts::get(handle)->values;
  return val(emscripten::typed_memory_view(values.size(), values.data())).call<val>("slice");
}

val sum_part(const val& request) {
  return to_rows(Parts::get(request["part"])
                     ->sums(rows_in(request, "unmixing"), !request["orthogonal"].as<bool>()));
}

val open_picard(const val& request) {
  const clean::PicardSettings settings{request["orthogonal"].as<bool>(),
                                       request["tolerance"].as<double>(),
                                       request["iterations"].as<int>()};
  Matrix start = is_absent(request["start"]) ? clean::random_rotation(request["size"].as<Index>(),
                                                                      int64_of(request["seed"]))
                                             : rows_in(request, "start");
  return Fits::add(
      std::make_shared<clean::Picard>(std::move(start), request["frames"].as<Index>(), settings));
}

/// The parts are added in their order, whichever threads made them.
val step_picard(const val& request) {
  clean::Picard& picard = *Fits::get(request["fit"]);
  const Index size = picard.trial().rows();
  const std::vector<Matrix> parts = list_of(request["sums"], [&](const val& sums) {
    return matrix_of(sums, size, sums["length"].as<Index>() / size);
  });
  if (!parts.empty()) {
    Matrix sum = parts[0];
    for (std::size_t i = 1; i < parts.size(); ++i) sum += parts[i];
    picard.take(sum);
  }
  return object_of({{"unmixing", to_rows(picard.trial())},
                    {"done", picard.is_done()},
                    {"converged", picard.has_converged()},
                    {"iterations", picard.iterations()},
                    {"gradient", picard.gradient_size()}});
}

val fitted_components(const val& request) {
  const clean::Sample& sample = *Samples::get(request["sample"]);
  const Matrix covariance = sample.covariance();
  Matrix filters = product(rows_in(request, "unmixing"), rows_in(request, "whitening"));
  return components_to_js(clean::in_order(clean::with_maps(std::move(filters), covariance),
                                          covariance, sample.needed()));
}

val regressed_components(const val& request) {
  return components_to_js(
      clean::with_maps(rows_in(request, "filters"), Samples::get(request["sample"])->covariance()));
}

val stored_components(const val& handle) {
  const auto& stored = Handles<Recording>::get(handle)->info().unmixing;
  if (!stored) return val::undefined();
  return object_of({{"channels", to_numbers(stored->channels)},
                    {"filters", to_float64(stored->filters)},
                    {"maps", to_float64(stored->maps)}});
}

val start_evidence(const val& request) {
  const clean::Rows rows{integers_of(request["scalp"]), placed_directions(request),
                         integers_of(request["eog"]), integers_of(request["ecg"])};
  return Handles<clean::EvidencePass>::add(std::make_shared<clean::EvidencePass>(
      Samples::get(request["sample"]), components_of(request), rows));
}

val following_to_js(const std::optional<clean::Following>& following) {
  if (!following) return val::undefined();
  return object_of({{"correlation", following->correlation}, {"z", following->z}});
}

val finish_evidence(const val& request) {
  const clean::EvidencePass& pass = *Handles<clean::EvidencePass>::get(request["pass"]);
  const std::vector<std::string> labels = strings_of(request["labels"]);
  const auto to_js = [&](const clean::Evidence& own) {
    const val evidence = object_of({{"blinkMap", own.blink_map},
                                    {"saccadeMap", own.saccade_map},
                                    {"nearEyes", own.near_eyes},
                                    {"focus", own.focus},
                                    {"skewness", own.skewness},
                                    {"kurtosis", own.kurtosis},
                                    {"slow", own.slow},
                                    {"fast", own.fast},
                                    {"slope", own.slope},
                                    {"mains", own.mains},
                                    {"beats", own.beat.per_minute},
                                    {"regularity", own.beat.regularity},
                                    {"eog", following_to_js(own.eog)},
                                    {"ecg", following_to_js(own.ecg)}});
    val result = object_of({{"share", own.share},
                            {"peak", labels[own.peak]},
                            {"spectrum", to_rows(own.spectrum)},
                            {"evidence", evidence}});
    if (const auto seems = suggest(own, labels[own.peak], request["scalp"]["length"].as<Index>())) {
      result.set("kind", seems->kind);
      result.set("reason", seems->reason);
    }
    return result;
  };
  return object_of({{"step", pass.step()}, {"components", to_array(pass.evidence(), to_js)}});
}

val start_stretches(const val& request) {
  return Handles<clean::StretchPass>::add(std::make_shared<clean::StretchPass>(
      Handles<Recording>::get(request["handle"]), integers_of(request["channels"]),
      request["seconds"].as<double>()));
}

val finish_stretches(const val& request) {
  static constexpr const char* kinds[] = {"spike", "jump", "flat", "railed", "muscle"};
  const auto to_js = [](const clean::BadStretch& stretch) {
    return object_of({{"from", stretch.from},
                      {"to", stretch.to},
                      {"kind", std::string(kinds[static_cast<int>(stretch.kind)])},
                      {"rows", to_numbers(stretch.rows)},
                      {"size", stretch.size}});
  };
  return to_array(Handles<clean::StretchPass>::get(request["pass"])->found(), to_js);
}

}  // namespace

void expose_cleaning() {
  expose_pass<clean::Sample>("IcaSample", start_ica_sample, finish_ica_sample);
  expose_pass<clean::EvidencePass>("Evidence", start_evidence, finish_evidence);
  expose_pass<clean::StretchPass>("Stretches", start_stretches, finish_stretches);
  expose("whitenSample", whiten_sample);
  expose("makePart", make_part);
  expose("packPart", pack_part);
  expose("sumPart", sum_part);
  expose("releasePart", Parts::release);
  expose("openPicard", open_picard);
  expose("stepPicard", step_picard);
  expose("releasePicard", Fits::release);
  expose("fittedComponents", fitted_components);
  expose("regressedComponents", regressed_components);
  expose("storedComponents", stored_components);
  expose("countBlinks", [](const val& request) {
    return to_val(
        clean::count_blinks(*Samples::get(request["sample"]), placed_directions(request)));
  });
  expose("removeComponents", [](const val& request) {
    return Handles<Recording>::add(
        clean::remove_components(Handles<Recording>::get(request["handle"]),
                                 integers_of(request["channels"]), components_of(request)));
  });
  expose("removalMatrix",
         [](const val& request) { return to_rows(clean::removal_matrix(components_of(request))); });
  expose("blindTo", [](const val& request) {
    const Matrix maps = rows_in(request, "maps").transpose();
    const val weights = request["weights"];
    const Index outputs = weights["length"].as<Index>() / maps.rows();
    return to_rows(clean::blind_to(matrix_of(weights, outputs, maps.rows()), maps));
  });
}

}  // namespace scalpfield::glue
