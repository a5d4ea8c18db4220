#include "geometry/head_frame.hpp"

#include "base/random.hpp"
#include "geometry/caps.hpp"
#include "geometry/sites.hpp"
#include "support/catch.hpp"

using namespace scalpfield;

namespace {

template <class Change>
Montage changed(Montage montage, const Change& change) {
  for (Electrode& electrode : montage.electrodes) {
    const Vector3 at = change(Vector3(electrode.position.data()));
    electrode.position = {at.x(), at.y(), at.z()};
  }
  montage.fiducials.clear();
  return montage;
}

double largest_shift(const Montage& actual, const Montage& expected,
                     const Vector3& by = {0, 0, 0}) {
  double largest = 0;
  for (const auto& [label, position] : actual.electrodes) {
    largest =
        std::max(largest, (Vector3(position.data()) - test::site(expected, label) - by).norm());
  }
  return largest;
}

/// A mirror through a random plane. Two of them make a rotation.
auto random_mirror(Random& random) {
  const Vector3 normal = Vector3(random.normal(), random.normal(), random.normal()).normalized();
  return [normal](const Vector3& at) { return Vector3(at - 2 * at.dot(normal) * normal); };
}

}  // namespace

TEST_CASE("labels undo any exchange of axes, in any unit") {
  const Montage truth = builtin_montage("biosemi32");
  int order[] = {0, 1, 2};
  do {
    for (unsigned signs = 0; signs < 8; ++signs) {
      const double unit = signs % 3 == 0 ? 1 : signs % 3 == 1 ? 100 : 1000;
      const Montage given = changed(truth, [&](const Vector3& at) {
        Vector3 result;
        for (unsigned i = 0; i < 3; ++i)
          result[i] = at[order[i]] * ((signs >> i) % 2 ? -unit : unit);
        return result;
      });
      REQUIRE(largest_shift(to_head_frame(given, {}), truth) < 1e-12);
    }
  } while (std::next_permutation(order, order + 3));
}

TEST_CASE("fiducials undo a digitiser's frame, left-handed or not") {
  Random random(3);
  Montage truth = builtin_montage("biosemi32");
  for (Electrode& electrode : truth.electrodes) electrode.label = "unknown " + electrode.label;
  const Vector3 lift(0, 0, -truth.fiducials[0].position[2]);
  truth.electrodes.insert(truth.electrodes.end(), truth.fiducials.begin(), truth.fiducials.end());
  for (int trial = 0; trial < 6; ++trial) {
    Montage given = changed(truth, random_mirror(random));
    if (trial % 2 == 0) given = changed(given, random_mirror(random));
    given =
        changed(given, [](const Vector3& at) { return Vector3(100 * at + Vector3(30, 5, -12)); });
    const Montage found = to_head_frame(given, {});
    CHECK(found.electrodes.size() == 32);
    CHECK(largest_shift(found, truth, lift) < 1e-12);
  }
}

TEST_CASE("labels undo a slanted frame, and leave a slightly tilted cap alone") {
  const Montage truth = builtin_montage("10-10");
  const auto tilted = [&](double angle) {
    return changed(truth, [=](const Vector3& at) {
      return Vector3(at.x(), std::cos(angle) * at.y() - std::sin(angle) * at.z(),
                     std::sin(angle) * at.y() + std::cos(angle) * at.z());
    });
  };
  CHECK(largest_shift(to_head_frame(tilted(0.8), {}), truth) < 1e-9);
  CHECK(largest_shift(to_head_frame(tilted(0.2), {}), tilted(0.2)) == 0);
}
