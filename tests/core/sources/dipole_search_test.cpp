#include "sources/dipole_search.hpp"

#include "scene.hpp"
#include "sources/dipoles.hpp"
#include "sources/referred_head.hpp"
#include "support/catch.hpp"

namespace scalpfield::sources {
namespace {

Dipoles search_for(const anatomy::Conductor& head, const Matrix& data, int count,
                   const std::optional<Matrix>& noise = {}) {
  const Matrix weights = test::average_reference(data.rows());
  DipoleSearch search(dipole_problem(head, weights, data * data.transpose(), noise), count);
  for (double done = 0; done < 1;) {
    const double next = search.advance();
    if (next < done) FAIL("Progress went back");
    done = next;
  }
  return describe_dipoles(search.problem(), search.best());
}

Points four_places() {
  return anatomy::points_from(
      {{0.041, 0.013, 0.044}, {-0.052, -0.011, 0.023}, {0.004, 0.051, 0.032}, {0, -0.047, 0.041}});
}

TEST_CASE("One to three dipoles are found exactly from one frame", "[sources]") {
  const auto head = test::round_head(40);
  Random random(5);
  for (int count = 1; count <= 3; ++count) {
    const Points truth = four_places().leftCols(count);
    const Matrix frame = head->lead_field(truth) * test::random_matrix(truth.size(), 1, random);
    const Dipoles found = search_for(*head, frame.array() + 7.0, count);
    CHECK(test::worst_distance(found.positions, truth) < 1e-5);
    CHECK(found.explained == Approx(1));
  }
}

TEST_CASE("A window gives each dipole's moments, the strongest first", "[sources]") {
  const auto head = test::round_head(32);
  Random random(6);
  const Points truth = four_places().leftCols(2);
  Matrix moments = test::random_matrix(6, 30, random);
  moments.topRows(3) *= 3;
  const Matrix data = head->lead_field(truth) * moments;
  const Dipoles found = search_for(*head, data, 2);
  CHECK(test::relative_error(found.positions, truth) < 1e-5);
  CHECK(test::relative_error(found.filter * data, moments) < 1e-4);
  CHECK((found.residual * data).norm() < 1e-4 * data.norm());
  CHECK(found.warnings.empty());
}

TEST_CASE("A source outside the brain is fitted at the best point of its boundary", "[sources]") {
  const auto head = test::round_head(40);
  const Matrix frame = head->lead_field(Vector3(0.03, 0.06, 0.053)) * Matrix(Vector3(1, 2, 2));
  const Dipoles found = search_for(*head, frame, 1);
  const Vector3 at = found.positions.col(0);
  CHECK(head->margin(at) == Approx(head->least_margin()).margin(1e-5));
  CHECK_THAT(found.warnings.at(0), test::has("boundary"));
  const Matrix weights = test::average_reference(40);
  const DipoleProblem problem{head.get(), weights, weights * frame};
  Random random(7);
  for (int trial = 0; trial < 30; ++trial) {
    const Vector3 beside = head->keep_inside(at + 5e-4 * test::random_matrix(3, 1, random));
    CHECK(fit_moments(problem, beside).misfit > fit_moments(problem, at).misfit * (1 - 1e-4));
  }
}

TEST_CASE("A noise covariance discounts a pattern that the noise holds", "[sources]") {
  const auto head = test::round_head(40);
  const Points truth = four_places().leftCols(1);
  const Matrix artefact = head->lead_field(Vector3(0.02, 0.05, 0.03)).col(1);
  const Matrix frame = head->lead_field(truth).col(2) + artefact;
  const Matrix noise = artefact * artefact.transpose();
  CHECK(test::worst_distance(search_for(*head, frame, 1).positions, truth) > 5e-3);
  CHECK(test::worst_distance(search_for(*head, frame, 1, noise).positions, truth) < 2e-4);
}

TEST_CASE("A referred head measures against its last electrode", "[sources]") {
  const Matrix all = test::round_head(9)->lead_field(four_places());
  const Matrix referred = ReferredHead(test::round_head(9)).lead_field(four_places());
  CHECK(test::relative_error(referred, all.topRows(8).rowwise() - all.row(8)) < 1e-14);
}

TEST_CASE("More unknowns than the electrodes can settle are refused", "[sources]") {
  const auto head = test::round_head(12);
  const Matrix frame = head->lead_field(four_places()).col(0);
  CHECK_THAT(test::failure_of([&] { search_for(*head, frame, 2); }), test::has("only 11"));
  CHECK_THAT(test::failure_of([&] { search_for(*head, Matrix::Ones(12, 1), 1); }),
             test::has("same on every channel"));
}

}  // namespace
}  // namespace scalpfield::sources
