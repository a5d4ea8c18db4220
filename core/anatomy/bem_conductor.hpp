#pragma once

#include <memory>

#include "anatomy/bem.hpp"
#include "anatomy/conductor.hpp"

namespace scalpfield::anatomy {

std::unique_ptr<Conductor> bem_conductor(const BemSolution& solution, const Points& electrodes);

}  // namespace scalpfield::anatomy
