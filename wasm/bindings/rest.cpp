// The bindings that the app's first screen does without. What only they reach is the part of the
// core that the site fetches later, so none of them may be called from EMSCRIPTEN_BINDINGS.

namespace scalpfield::glue {

// NOLINTBEGIN(readability-redundant-declaration): only where the bindings compile as one file.
void expose_anatomy();
void expose_classify();
void expose_cleaning();
void expose_electrode_files();
void expose_erp_pass();
void expose_oscillations();
void expose_output();
void expose_pooling();
void expose_readers();
void expose_reproduce();
void expose_scores();
void expose_sources();
void expose_welch_pass();
// NOLINTEND(readability-redundant-declaration)

/// Called by loadWholeCore() in core.ts, once the code is there.
extern "C" void expose_rest() {
  expose_anatomy();
  expose_classify();
  expose_cleaning();
  expose_electrode_files();
  expose_erp_pass();
  expose_oscillations();
  expose_output();
  expose_pooling();
  expose_readers();
  expose_reproduce();
  expose_scores();
  expose_sources();
  expose_welch_pass();
}

}  // namespace scalpfield::glue
