#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/head_frame.hpp"
#include "io/electrodes/electrode_rows.hpp"

namespace scalpfield {

enum class Coordinates {
  cartesian,   ///< x, y, z
  nose_first,  ///< EEGLAB's X, Y, Z
  besa,        ///< theta from the vertex, phi from the right ear, and perhaps a radius
  geographic,  ///< the CSD Toolbox's theta from the right ear and phi up from the equator
  eeglab,      ///< EEGLAB's sph_theta from the nose and sph_phi up from the equator
  polar,       ///< EEGLAB's theta and radius
  flat,        ///< x and y alone
};

/// One way to read the rows of a table.
struct ElectrodeColumns {
  std::size_t label = 0;
  Coordinates coordinates = Coordinates::cartesian;
  std::vector<std::size_t> values;
  std::optional<double> metres_per_unit;
};

Position to_position(Coordinates coordinates, std::span<const double> values);

/// The readings that a row allows if it is a header, the usual one first. Else none.
std::vector<ElectrodeColumns> columns_from_header(const ElectrodeRow& header,
                                                  std::span<const ElectrodeRow> below);

/// 'T' for each cell of text and 'N' for each number. Drops empty cells, and joins the words of a
/// label, so that `row` has a cell for each letter.
std::string shape_of_row(ElectrodeRow& row);

/// The readings that rows of one shape allow, the likeliest first. None if the shape is no format.
std::vector<ElectrodeColumns> columns_from_shape(const std::string& shape,
                                                 std::span<const ElectrodeRow> rows);

}  // namespace scalpfield
