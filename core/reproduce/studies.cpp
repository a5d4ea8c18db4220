#include "reproduce/studies.hpp"

#include <array>

#include "reproduce/kramer_simulation.hpp"
#include "reproduce/kramer_theory.hpp"
#include "reproduce/review.hpp"

namespace scalpfield::reproduce {
namespace {

template <Report (*run)()>
Report without_data(const EeglabSample& /*sample*/) {
  return run();
}

constexpr std::string_view review = "Carvalhaes & de Barros (2015)";
constexpr std::string_view kramer = "Kramer & Szeri (2004)";

constexpr std::array all_studies{
    Study{"review-figure-6", review, "Degrees of freedom against lambda", true, review_figure_6},
    Study{"review-figure-7", review, "GCV on one frame", true, review_figure_7},
    Study{"review-figure-9", review, "GCV on the whole recording", true, review_figure_9},
    Study{"kramer-coefficients", kramer, "The Taylor coefficients of eqs. 23, 24 and 36", false,
          without_data<kramer_coefficients>},
    Study{"kramer-figure-1", kramer, "Transfer from the cortex to the scalp", false,
          without_data<kramer_figure_1>},
    Study{"kramer-figure-2", kramer, "Transfer through 0.9 mm of cortex (ECoG)", false,
          without_data<kramer_figure_2>},
    Study{"kramer-table-2", kramer, "Correlation with the cortical potential (simulated)", false,
          without_data<kramer_table_2>},
    Study{"kramer-table-3", kramer, "Error against the cortical potential (simulated)", false,
          without_data<kramer_table_3>},
};

}  // namespace

std::span<const Study> studies() { return all_studies; }

}  // namespace scalpfield::reproduce
