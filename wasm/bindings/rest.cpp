#include "rest.hpp"

namespace scalpfield::glue {

/// Called by loadWholeCore() in core.ts, once the code is there.
extern "C" void expose_rest() {
  expose_anatomy();
  expose_classify();
  expose_electrode_files();
  expose_erp_pass();
  expose_output();
  expose_pooling();
  expose_readers();
  expose_reproduce();
  expose_sources();
  expose_welch_pass();
}

}  // namespace scalpfield::glue
