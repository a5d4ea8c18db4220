#include "classify/lda.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace scalpfield::classify {
namespace {

constexpr double least_shrinkage = 1e-6;
constexpr double most_shrinkage = 0.999;

/// The sum of squares of a symmetric table, from its upper triangle.
double squared_norm(const Table& a) {
  double diagonal = 0;
  Simd<double>::Lanes above{};
  for (int i = 0; i < a.rows(); ++i) {
    const double* row = a[i];
    diagonal += row[i] * row[i];
    int j = i + 1;
    for (; j + 1 < a.columns(); j += 2) above += load_lanes(row + j) * load_lanes(row + j);
    if (j < a.columns()) above[0] += row[j] * row[j];
  }
  return diagonal + 2 * (above[0] + above[1]);
}

/// Gauss-Jordan on [A | B] with A positive definite, which leaves A⁻¹ B in place of B.
void reduce_system(Table& system) {
  const int size = system.rows();
  const int width = system.columns();
  for (int i = 0; i < size; ++i) {
    double* pivot = system[i];
    const double inverse = 1 / std::max(pivot[i], 1e-12);
    for (int j = i + 1; j < width; ++j) pivot[j] *= inverse;
    for (int k = 0; k < size; ++k) {
      if (k == i) continue;
      double* row = system[k];
      for (int j = i + 1; j < width; ++j) row[j] -= row[i] * pivot[j];
    }
  }
}

}  // namespace

Lda::Lda(const FoldMoments& moments, Columns columns, std::span<const int> labellings,
         std::optional<double> shrinkage)
    : moments_(&moments),
      columns_(columns),
      labellings_(labellings),
      shrinkage_(shrinkage),
      count_(static_cast<int>(labellings.size()) / moments.folds().cases()),
      contrasts_(moments.folds().classes - 1),
      indicators_(moments.folds().cases(), count_ * contrasts_),
      all_sums_(columns.count, count_ * contrasts_),
      scatter_(columns.count, columns.count),
      system_(contrasts_, 2 * contrasts_ + 1),
      mean_(columns.count),
      sizes_(contrasts_ + 1),
      rules_(sizes_.size() * sizes_.size() * count_) {
  const int cases = indicators_.rows();
  for (int labelling = 0; labelling < count_; ++labelling) {
    for (int i = 0; i < cases; ++i) {
      const int label = labellings[labelling * cases + i];
      if (label < contrasts_) indicators_[i][labelling * contrasts_ + label] = 1;
    }
  }
  add_class_sums(0, cases, 1, all_sums_);
}

void Lda::add_class_sums(int first, int count, double sign, Table& sums) const {
  const Table& x = moments_->features();
  add_product({x[first] + columns_.first, 1, x.stride()}, indicators_, first, count, sign, sums);
}

/// What s adds to the scatter's diagonal, once the covariance is divided by 1 - s.
double Lda::ridge() const {
  const double features = moments_->dimension(columns_);
  double trace = 0;
  for (int i = 0; i < columns_.count; ++i) trace += scatter_[i][i];
  if (!(trace > 0)) return 1;
  double shrinkage = shrinkage_.value_or(1);
  if (!shrinkage_) {
    const double squares = squared_norm(scatter_);
    const double spread = (cases_ + 1) * (squares - trace * trace / features);
    if (spread > 0) shrinkage = (squares + trace * trace) / spread;
  }
  shrinkage = std::clamp(shrinkage, least_shrinkage, most_shrinkage);
  return shrinkage / (1 - shrinkage) * trace / features;
}

void Lda::fit(int fold, int other) {
  const Folds& folds = moments_->folds();
  cases_ = folds.cases() - folds.size(fold) - folds.size(other);
  for (int label = 0; label <= contrasts_; ++label) {
    sizes_[label] = folds.outside(label, fold, other);
  }
  moments_->training(columns_, fold, other, mean_, scatter_);
  const double added = ridge();
  for (int i = 0; i < columns_.count; ++i) scatter_[i][i] += added;
  factorise(scatter_, added);

  sums_ = all_sums_;
  for (const int held : {fold, other}) {
    if (held != no_fold) add_class_sums(folds.starts[held], folds.size(held), -1, sums_);
  }
  const int width = sums_.columns();
  for (int i = 0; i < columns_.count; ++i) {
    for (int label = 0; label < contrasts_; ++label) {
      const double expected = sizes_[label] * mean_[i];
      for (int j = label; j < width; j += contrasts_) sums_[i][j] -= expected;
    }
  }
  directions_ = sums_;
  solve(scatter_, directions_);

  // The last row is the mean's projection.
  products_.reset(contrasts_ + 1, width);
  for (int i = 0; i < columns_.count; ++i) {
    const double* direction = directions_[i];
    const double* sum = sums_[i];
    for (int label = 0; label < contrasts_; ++label) {
      double* product = products_[label];
      for (int at = 0; at < width; at += contrasts_) {
        for (int j = at; j < at + contrasts_; ++j) product[j] += sum[at + label] * direction[j];
      }
    }
    const double mean = mean_[i];
    double* centre = products_[contrasts_];
    for (int j = 0; j < width; ++j) centre[j] += mean * direction[j];
  }
  for (int labelling = 0; labelling < count_; ++labelling) make_rule(labelling);
}

// With U the centred sums of all classes but the last, A the total scatter with its ridge, E the
// indicators' scatter and t a class's centred indicator, let h = (E - Uᵀ A⁻¹ U)⁻¹ t. That class's
// discriminant is hᵀ Uᵀ A⁻¹ (x - mean) - (hᵀ t - 1 / size) / 2, up to a common offset and scale.
void Lda::make_rule(int labelling) {
  const int classes = contrasts_ + 1;
  const int at = labelling * contrasts_;
  const auto indicator = [&](int i, int label) {
    return (i == label ? 1 : 0) - sizes_[i] / cases_;
  };
  for (int i = 0; i < contrasts_; ++i) {
    for (int j = 0; j < contrasts_; ++j) {
      system_[i][j] = sizes_[j] * indicator(i, j) - products_[i][at + j];
    }
    for (int label = 0; label < classes; ++label) {
      system_[i][contrasts_ + label] = indicator(i, label);
    }
  }
  reduce_system(system_);
  for (int label = 0; label < classes; ++label) {
    double* rule = &rules_[static_cast<std::size_t>(labelling * classes + label) * classes];
    double offset = 0.5 / sizes_[label];
    for (int i = 0; i < contrasts_; ++i) {
      rule[i] = system_[i][contrasts_ + label];
      offset -= rule[i] * (indicator(i, label) / 2 + products_[contrasts_][at + i]);
    }
    rule[contrasts_] = offset;
  }
}

const Verdicts& Lda::test(int fold) {
  const Table& x = moments_->features();
  const int first = moments_->folds().starts[fold];
  const int size = moments_->folds().size(fold);
  const int classes = contrasts_ + 1;
  projections_.reset(size, directions_.columns());
  add_product({x[first] + columns_.first, x.stride(), 1}, directions_, 0, columns_.count, 1,
              projections_);

  verdicts_.predicted.resize(static_cast<std::size_t>(count_) * size);
  verdicts_.margin = 0;
  for (int labelling = 0; labelling < count_; ++labelling) {
    const std::ptrdiff_t at = labelling;
    for (int i = 0; i < size; ++i) {
      const double* projection = projections_[i] + at * contrasts_;
      const double* rule = rules_.data() + at * classes * classes;
      double best = -std::numeric_limits<double>::infinity();
      double rival = best;
      double truth = 0;
      int winner = 0;
      for (int label = 0; label < classes; ++label, rule += classes) {
        double score = rule[contrasts_];
        for (int j = 0; j < contrasts_; ++j) score += rule[j] * projection[j];
        winner = score > best ? label : winner;
        best = score > best ? score : best;
        if (labelling > 0) continue;
        if (label == labellings_[first + i]) {
          truth = score;
        } else {
          rival = std::max(rival, score);
        }
      }
      verdicts_.predicted[labelling * size + i] = winner;
      if (labelling == 0) verdicts_.margin += cases_ * (truth - rival);
    }
  }
  return verdicts_;
}

}  // namespace scalpfield::classify
