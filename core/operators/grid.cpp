#include "operators/grid.hpp"

#include <array>
#include <cmath>
#include <deque>
#include <map>
#include <optional>

#include "base/error.hpp"
#include "base/linear_algebra.hpp"
#include "base/message.hpp"
#include "operators/spline_solver.hpp"
#include "operators/stencil.hpp"

namespace scalpfield::operators {
namespace {

using Node = std::array<int, 2>;
using Lattice = std::map<Node, Index>;
using Steps = std::array<Vector3, 2>;

Node moved(Node node, int axis, int by) {
  node[axis] += by;
  return node;
}

Vector distances_from(const Points& points, const Vector3& place) {
  return (points.colwise() - place).colwise().norm().transpose();
}

/// To the nearest electrode, and to the nearest at about right angles to that one.
std::optional<Steps> first_steps(const Points& points, Index start) {
  Vector distances = distances_from(points, points.col(start));
  distances(start) = INFINITY;
  Index nearest = 0;
  distances.minCoeff(&nearest);
  const Vector3 along = points.col(nearest) - points.col(start);
  for (Index i = 0; i < points.cols(); ++i) {
    const double shadow = std::abs(along.normalized().dot(points.col(i) - points.col(start)));
    if (shadow > 0.35 * distances(i)) distances(i) = INFINITY;
  }
  if (!std::isfinite(distances.minCoeff(&nearest))) return std::nullopt;
  return Steps{along, points.col(nearest) - points.col(start)};
}

/// Walks from node to node, each step guessing the next, so that the grid may bend.
Lattice grow_lattice(const Points& points, Index start, const Steps& first) {
  Lattice lattice{{{0, 0}, start}};
  std::vector<bool> taken(points.cols());
  taken[start] = true;
  for (std::deque<std::pair<Node, Steps>> queue{{{0, 0}, first}}; !queue.empty();
       queue.pop_front()) {
    const auto [node, steps] = queue.front();
    const Vector3 here = points.col(lattice.at(node));
    for (int way = 0; way < 4; ++way) {
      const int axis = way / 2;
      const int sign = way % 2 == 0 ? 1 : -1;
      Index found = 0;
      const double miss = distances_from(points, here + sign * steps[axis]).minCoeff(&found);
      const Node next = moved(node, axis, sign);
      if (miss > 0.4 * steps[axis].norm() || taken[found] || lattice.contains(next)) continue;
      taken[found] = true;
      lattice[next] = found;
      Steps bent = steps;
      bent[axis] = sign * (points.col(found) - here);
      queue.emplace_back(next, bent);
    }
  }
  return lattice;
}

/// Whether rows cross columns at about right angles everywhere, as the stencil assumes.
bool is_square(const Lattice& lattice, const Points& points) {
  for (const auto& [node, electrode] : lattice) {
    const auto right = lattice.find(moved(node, 0, 1));
    const auto above = lattice.find(moved(node, 1, 1));
    if (right == lattice.end() || above == lattice.end()) continue;
    const Vector3 a = (points.col(right->second) - points.col(electrode)).normalized();
    const Vector3 b = (points.col(above->second) - points.col(electrode)).normalized();
    if (std::abs(a.dot(b)) > 0.55) return false;
  }
  return true;
}

/// The points as seen from across the plane that fits them best.
Points seen_from_above(const Points& points) {
  const Matrix centred = points.colwise() - points.rowwise().mean();
  const Vector3 normal = symmetric_eigen(centred * Matrix(centred.transpose())).vectors.col(0);
  Points flat = centred;
  for (auto point : flat.colwise()) point -= normal * normal.dot(point);
  return flat;
}

Lattice find_lattice(const PlacedCap& cap, const Points& electrodes) {
  // A coarse patch on a head bends too much in one step to be followed in space.
  for (const Points& points : {electrodes, seen_from_above(electrodes)}) {
    Index start = 0;
    distances_from(points, points.rowwise().mean()).minCoeff(&start);
    const std::optional<Steps> first = first_steps(points, start);
    Lattice lattice = first ? grow_lattice(points, start, *first) : Lattice{};
    if (std::ssize(lattice) == cap.size() && is_square(lattice, points)) return lattice;
  }
  throw Error(
      ErrorCode::bad_geometry,
      message("These ", cap.size(), " electrodes do not form one grid of rows and columns. ",
              "For finite differences on a cap, use the hjorth method."),
      "method");
}

/// Adds the second difference along one axis: about the node if it can be, else to one side of it.
bool add_second_difference(const Lattice& lattice, const Points& points, const Node& node, int axis,
                           int step, Matrix& laplacian) {
  for (const int first : {-step, 0, -2 * step}) {
    std::vector<Index> line;
    for (int i = 0; i <= 2 * step; ++i) {
      const auto found = lattice.find(moved(node, axis, first + i));
      if (found != lattice.end()) line.push_back(found->second);
    }
    if (std::ssize(line) != 2 * step + 1) continue;
    std::array<double, 2> gaps{};
    for (int i = 0; i < 2 * step; ++i) {
      gaps[i / step] += (points.col(line[i + 1]) - points.col(line[i])).norm();
    }
    const Index row = lattice.at(node);
    laplacian(row, line.front()) += 2 / (gaps[0] * (gaps[0] + gaps[1]));
    laplacian(row, line[step]) -= 2 / (gaps[0] * gaps[1]);
    laplacian(row, line.back()) += 2 / (gaps[1] * (gaps[0] + gaps[1]));
    return true;
  }
  return false;
}

Matrix grid_laplacian(const PlacedCap& cap, const Lattice& lattice, const Points& points,
                      int step) {
  Matrix laplacian = Matrix::Zero(cap.size(), cap.size());
  std::vector<std::string> cramped;
  for (const auto& [node, electrode] : lattice) {
    if (!add_second_difference(lattice, points, node, 0, step, laplacian) ||
        !add_second_difference(lattice, points, node, 1, step, laplacian)) {
      cramped.push_back(cap.labels[electrode]);
    }
  }
  if (cramped.empty()) return laplacian;
  throw Error(ErrorCode::bad_geometry,
              message("A step of ", step, " needs rows and columns of at least ", 3 * step,
                      " electrodes, which the grid lacks at ", list_names(cramped), ". ",
                      step > 1 ? "Use a smaller step."
                               : "Give dead contacts a position too, and mark them as bad."),
              step > 1 ? "step" : "montage");
}

/// The plane's thin-plate spline, r² log r, in rows and columns: it fills in for bad contacts.
BasisRows planar_rows(const Lattice& lattice, const std::vector<Index>& good) {
  const auto count = static_cast<Index>(lattice.size());
  Matrix polynomials(count, 3);
  for (const auto& [node, electrode] : lattice) polynomials.row(electrode) << 1, node[0], node[1];
  Matrix kernel(count, std::ssize(good));
  for (Index j = 0; j < kernel.cols(); ++j) {
    for (Index i = 0; i < count; ++i) {
      const double squared = (polynomials.row(i) - polynomials.row(good[j])).squaredNorm();
      kernel(i, j) = squared > 0 ? squared * std::log(squared) : 0;
    }
  }
  return {kernel, polynomials};
}

}  // namespace

std::unique_ptr<Estimator> grid_estimator(const PlacedCap& cap, int step) {
  const std::vector<Index> good = cap.good();
  if (step < 1 || good.size() < 5) {
    throw Error(ErrorCode::bad_geometry,
                message("A grid needs 3 rows, 3 columns and 5 good electrodes, and there are ",
                        good.size(), "."),
                "method");
  }
  const Points points = cap.in_radii(cap.positions);
  check_distinct(cap, points);
  const Lattice lattice = find_lattice(cap, points);
  const Matrix laplacian = grid_laplacian(cap, lattice, points, step);
  const BasisRows rows = planar_rows(lattice, good);
  const SplineSolver solver(pick_rows(rows.kernel, good), pick_rows(rows.polynomials, good));
  return std::make_unique<Stencil>(
      points, false, laplacian, keep_good_channels(solver.weights(solver.project(rows), 0), good),
      solver.precision(0));
}

}  // namespace scalpfield::operators
