#include "exercise.hpp"
#include "geometry/placement.hpp"
#include "io/electrodes/electrode_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace scalpfield;
  using fuzz::require;
  try {
    const Montage montage = read_electrode_file(*fuzz::file_of("fuzz.txt", data, size));
    std::set<std::string> labels;
    for (const auto& [label, position] : montage.electrodes) {
      require(!label.empty() && is_utf8(label), "labels are UTF-8");
      require(labels.insert(label).second, "labels are unique");
      require(Vector3(position.data()).allFinite(), "positions are finite");
    }
    const Placement placement = place_montage(montage);
    require(placement.sphere.centre.allFinite(), "the sphere has a centre");
    require(placement.refusal || placement.sphere.radius > 0, "the sphere has a size");
  } catch (const Error& error) {
    require(error.code() != ErrorCode::ill_conditioned, "no arithmetic fails");
    require(is_utf8(error.what()), "messages are UTF-8");
  }
  return 0;
}
