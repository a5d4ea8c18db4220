#include "measures/erp.hpp"

#include "measures/conditions.hpp"
#include "support/catch.hpp"
#include "support/recordings.hpp"

namespace scalpfield::measures {
namespace {

using test::failure_of;
using test::has;

/// Row 0 is the sample's number and row 1 is 7, so that an average tells where epochs were cut.
Matrix counting_frames(Index samples) {
  Matrix frames(2, samples);
  for (Index i = 0; i < samples; ++i) {
    frames(0, i) = static_cast<double>(i);
    frames(1, i) = 7;
  }
  return frames;
}

ErpPass finished_erp(const std::shared_ptr<Recording>& recording, const EpochSettings& settings,
                     Screen screen = {{0, 1}, {}}) {
  ErpPass pass(recording, {0, 1}, settings, std::move(screen));
  while (pass.advance() < 1) continue;
  return pass;
}

TEST_CASE("event names match leniently only where that is unambiguous") {
  const std::vector<Event> events{{1, 0, "Stimulus/S  1"}, {2, 0, "Stimulus/S 11"},
                                  {3, 0, "A/x"},           {4, 0, "B/x"},
                                  {5, 0, "a+b"},           {6, 0, "Stimulus/S  1"}};
  const auto count = [&](const std::string& name) {
    return pick_conditions(events, std::vector{name}).front().events.size();
  };
  CHECK(count("S 1") == 2);
  CHECK(count("s11") == 1);
  CHECK(count("S 1+A/x") == 3);
  CHECK(count("a+b") == 1);
  CHECK_THAT(failure_of([&] { count("x"); }), has("\"A/x\" and \"B/x\""));
  CHECK_THAT(failure_of([&] { count("1"); }), has("\"Stimulus/S  1\" (2)"));
}

TEST_CASE("an average is the mean of its epochs, less its baseline") {
  const auto recording =
      test::recording_of(counting_frames(1000), 100, {}, {{2, 0, "a"}, {3, 0, "b"}, {6, 0, "a"}});
  const ErpPass raw = finished_erp(recording, {{"a", "b"}, TimeSpan{-0.1, 0.2}, {}, true});
  REQUIRE(raw.plan().frames == 31);
  CHECK(raw.average(0)(0, 0) == 390);
  CHECK(raw.average(1)(0, 30) == 320);

  const ErpPass usual = finished_erp(recording, {{"a"}, TimeSpan{-0.1, 0.2}, {}, false});
  CHECK(usual.average(0)(0, 10) == Approx(5));
  CHECK(usual.average(0)(1, 10) == 0);
  CHECK_THAT(failure_of([&] {
               plan_epochs(*recording, {{"a"}, {}, TimeSpan{-200, 0}, false});
             }),
             has("Choose times from -0.2 to 0.8 s"));
}

TEST_CASE("every dropped epoch has its reason") {
  Matrix frames = counting_frames(1000);
  frames(1, 205) = NAN;
  frames(1, 305) = 108;
  frames(1, 405) = 107;  // exactly the limit
  std::vector<Event> events;
  for (const double onset : {0.05, 1.0, 1.001, 2.0, 3.0, 4.0, 4.95, 7.0, 10.05, 11.0, 14.9}) {
    events.push_back({onset, 0, "a"});
  }
  const auto recording = test::recording_of(frames, 100, {{0, 500, 0}, {500, 500, 10}}, events);
  const ErpPass pass =
      finished_erp(recording, {{"a"}, TimeSpan{-0.1, 0.1}, {}, true}, {{0, 1}, 100});
  CHECK(pass.tally(0).counts == std::array{3, 5, 1, 1, 1});
  CHECK(pass.average(0)(0, 10) == Approx((100 + 400 + 600) / 3.0));
  CHECK(pass.screen().excesses() == std::vector{0, 1});

  const ErpPass lenient =
      finished_erp(recording, {{"a"}, TimeSpan{-0.1, 0.1}, {}, true}, {{0}, 100});
  CHECK(lenient.tally(0)[Fate::kept] == 5);
}

TEST_CASE("averages laid end to end go straight back in") {
  RecordingInfo info = test::recording_of(counting_frames(1), 100)->info();
  info.segments.clear();
  const Matrix first = counting_frames(50);
  const Matrix second = 2 * first;
  const auto recording = averages_recording(info, -0.1, {"a", "b"}, {first, second});
  const ErpPass whole = finished_erp(recording, {});
  CHECK(whole.plan().conditions == std::vector<std::string>{"a", "b"});
  CHECK(whole.average(1) == second);
  const ErpPass part = finished_erp(recording, {{"b"}, TimeSpan{0, 0.2}, {}, false});
  CHECK(part.plan().start == Approx(0).margin(1e-12));
  CHECK(part.average(0)(0, 0) == 20);
}

TEST_CASE("global field power is the spread of a potential, and the size of a derivative") {
  Matrix frame(3, 1);
  frame << 1, 7, NAN;
  CHECK(global_field_power(frame, true)(0) == 3);
  CHECK(global_field_power(frame, false)(0) == 5);
}

}  // namespace
}  // namespace scalpfield::measures
