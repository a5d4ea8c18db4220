#pragma once

#include "anatomy/head_model.hpp"

namespace scalpfield::anatomy {

/// Adds the stages that check a user's surfaces, thin them, align them and make those that are
/// missing. They fill `problem` and all of `head` but its solution. The arguments must outlive
/// them.
void plan_given_head(Steps& steps, HeadRequest& request, HeadModel& head, BemProblem& problem);

/// Of the largest geodesic sphere with at most so many vertices.
int divisions_for(int vertices);

}  // namespace scalpfield::anatomy
