#include "measures/checks.hpp"

#include "support/catch.hpp"
#include "support/matrices.hpp"
#include "support/recordings.hpp"

namespace scalpfield::measures {
namespace {

/// Twelve channels that share three sources, with noise of their own.
Matrix sound_frames(Random& random) {
  const Matrix shared = test::random_matrix(12, 3, random) * test::random_matrix(3, 1280, random);
  return 12 * shared + 3 * test::random_matrix(12, 1280, random);
}

std::vector<Finding> faults_of(const Matrix& frames) {
  const auto recording = test::recording_of(frames, 128);
  SurveyPass pass(recording, test::every_channel(*recording));
  while (pass.advance() < 1) continue;
  std::vector<std::string> labels;
  for (const Channel& channel : recording->info().channels) labels.push_back(channel.label);
  return find_faults(pass.survey(), labels);
}

TEST_CASE("sound channels give no finding, however short the recording") {
  Random random(GENERATE(1, 2, 3));
  const Matrix frames = sound_frames(random);
  CHECK(faults_of(frames).empty());
  CHECK(faults_of(frames.leftCols(20)).empty());
}

TEST_CASE("each fault is found once, with the value that was planted") {
  Random random(5);
  Matrix frames = sound_frames(random);
  for (Index i = 0; i < frames.cols(); ++i) {
    frames(0, i) = NAN;
    frames(1, i) = i % 100 < 10 ? 400 : frames(1, i);
    frames(2, i) = 0.2 * random.normal();
    frames(3, i) += 60 * random.normal();
    frames(5, i) = frames(4, i) + random.normal();
    frames(6, i) += 30000;
  }
  const std::vector<Finding> findings = faults_of(frames);
  std::vector<std::string> told;
  told.reserve(findings.size());
  for (const Finding& finding : findings)
    told.push_back(finding.kind + " " + list_names(finding.labels));
  REQUIRE(told == std::vector<std::string>{"missing Ch1", "railed Ch2", "flat Ch3", "noisy Ch4",
                                           "bridged Ch5 and Ch6", "offset Ch7"});
  CHECK(findings[1].value == Approx(10).epsilon(0.02));
  // White noise has the band's share of its variance there.
  CHECK(findings[3].value == Approx(60 * std::sqrt(44 / 64.0)).epsilon(0.1));
  CHECK(findings[4].value == Approx(29 / 64.0).epsilon(0.2));
  CHECK(findings[5].value == Approx(30000).epsilon(0.001));
}

}  // namespace
}  // namespace scalpfield::measures
