#include "base/message.hpp"

#include <vector>

#include "support/catch.hpp"

namespace scalpfield::test {

TEST_CASE("messages join text and numbers") {
  CHECK(message("at ", 0.25, " Hz, ", 5000000000LL, " bytes") == "at 0.25 Hz, 5000000000 bytes");
}

TEST_CASE("long lists of names are cut") {
  const std::vector<std::string> names{"Fz", "Cz", "Pz"};
  CHECK(list_names(names) == "Fz, Cz and Pz");
  CHECK(list_names(names, 2) == "Fz, Cz and 1 more");
}

}  // namespace scalpfield::test
