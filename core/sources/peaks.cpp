#include "sources/peaks.hpp"

#include <algorithm>
#include <numeric>

namespace scalpfield::sources {

std::vector<Index> local_maxima(const Points& points, const Vector& values, double radius,
                                Index count) {
  std::vector<Index> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](Index a, Index b) {
    return values(a) != values(b) ? values(a) > values(b) : a < b;
  });
  std::vector<Index> maxima;
  for (auto at = order.begin(); at != order.end() && std::ssize(maxima) < count; ++at) {
    const Vector3 point = points.col(*at);
    // A higher neighbour is usually only a little higher, so look backwards from this rank.
    const bool overtopped = std::any_of(std::make_reverse_iterator(at), order.rend(), [&](Index i) {
      return (points.col(i) - point).squaredNorm() <= radius * radius;
    });
    if (!overtopped) maxima.push_back(*at);
  }
  return maxima;
}

Vector3 climb(const anatomy::Conductor& head, const std::function<Vector(const Points&)>& heights,
              const Vector3& start, double step) {
  constexpr double least_step = 5e-5;
  Vector3 best = start;
  double height = heights(best)(0);
  Points trials(3, 6);
  for (int move = 0; move < 200 && step > least_step; ++move) {
    for (Index i = 0; i < trials.cols(); ++i) {
      trials.col(i) = head.keep_inside(best + (i < 3 ? step : -step) * Vector3::Unit(i % 3));
    }
    Index highest = 0;
    const double reached = heights(trials).maxCoeff(&highest);
    if (reached > height * (1 + 1e-9)) {
      height = reached;
      best = trials.col(highest);
    } else {
      step /= 2;
    }
  }
  return best;
}

}  // namespace scalpfield::sources
