#include "reproduce/studies.hpp"

#include <array>

#include "reproduce/field_effects.hpp"
#include "reproduce/klein_dipoles.hpp"
#include "reproduce/klein_rotation.hpp"
#include "reproduce/kramer_simulation.hpp"
#include "reproduce/kramer_theory.hpp"
#include "reproduce/murzin.hpp"
#include "reproduce/review.hpp"

namespace scalpfield::reproduce {
namespace {

template <Report (*run)()>
Report without_data(const EeglabSample& /*sample*/) {
  return run();
}

constexpr std::string_view review = "Carvalhaes & de Barros (2015)";
constexpr std::string_view field_paper = "Carvalhaes et al. (2014)";
constexpr std::string_view kramer = "Kramer & Szeri (2004)";
constexpr std::string_view klein_carney = "Klein & Carney (1995)";

constexpr std::array all_studies{
    Study{"review-figure-6", review, "Degrees of freedom against lambda", true, review_figure_6},
    Study{"review-figure-7", review, "GCV on one frame", true, review_figure_7},
    Study{"review-figure-9", review, "GCV on the whole recording", true, review_figure_9},
    Study{"carvalhaes-table-6", field_paper, "Effect sizes of the Laplacian and the field", false,
          without_data<field_table_6>},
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
    Study{"klein-figure-1", klein_carney, "Maxima of the oblimax function", false,
          without_data<klein_figure_1>},
    Study{"klein-figure-2", klein_carney, "Bias of the oblimax rotation", false,
          without_data<klein_figure_2>},
    Study{"klein-figure-3", klein_carney, "Mirrored dipoles found in the wrong head", false,
          without_data<klein_figure_3>},
    Study{"klein-figure-4", klein_carney, "Errors of the mirrored dipoles", false,
          without_data<klein_figure_4>},
    Study{"klein-figure-5", klein_carney, "Errors against the dipoles' separation", false,
          without_data<klein_figure_5>},
    Study{"klein-figure-6", klein_carney, "Errors for four references", false,
          without_data<klein_figure_6>},
    Study{"murzin-comparison", "Murzin et al. (2013)",
          "Beamforming of correlated sources (simulated)", false, without_data<murzin_comparison>},
};

}  // namespace

std::span<const Study> studies() { return all_studies; }

}  // namespace scalpfield::reproduce
