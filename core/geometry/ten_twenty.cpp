#include "geometry/ten_twenty.hpp"

#include <cmath>
#include <string_view>

namespace scalpfield {
namespace {

// The system fixes proportions along the scalp, not where the sphere's equator falls. On real heads
// the widest circle runs just above Fpz-T7-Oz-T8: that ring is 92 degrees from the vertex.
constexpr double degrees_per_step = 11.5;  // a step is 5% of the arc from nasion to inion
constexpr int ring_step = 8;               // of Fpz, T7, Oz and T8, counted from the vertex
constexpr int last_step = 10;              // of the nasion, the preauricular points and the inion

/// The rows from nasion to inion, a step apart: their names near the midline and at the temples.
constexpr std::string_view row_names[][2] = {
    {"N", ""},    {"NFp", ""},    {"Fp", ""},   {"AFp", "AFp"}, {"AF", "AF"}, {"AFF", "AFF"},
    {"F", "F"},   {"FFC", "FFT"}, {"FC", "FT"}, {"FCC", "FTT"}, {"C", "T"},   {"CCP", "TTP"},
    {"CP", "TP"}, {"CPP", "TPP"}, {"P", "P"},   {"PPO", "PPO"}, {"PO", "PO"}, {"POO", "POO"},
    {"O", ""},    {"OI", ""},     {"I", ""}};

Position on_midline(int row) {
  return from_angles((last_step - row) * degrees_per_step, 90, nominal_radius);
}

/// On the horizontal circle `down` steps below the vertex, `back` twentieths of the way from its
/// front to its back, on the right.
Position on_ring(int down, int back) {
  return from_angles(down * degrees_per_step, 90 - 9.0 * back, nominal_radius);
}

/// `fraction` of the way from `middle` to `end`, on the circle through them and end's mirror image.
Position on_arc(const Position& middle, const Position& end, double fraction) {
  // That circle's plane holds the x axis and the line from `middle` to the chord's midpoint.
  const double dy = end[1] - middle[1];
  const double dz = end[2] - middle[2];
  const double sagitta = std::hypot(dy, dz);
  const double radius = (end[0] * end[0] + sagitta * sagitta) / (2 * sagitta);
  const double angle = fraction * std::atan2(end[0], radius - sagitta);
  const double drop = radius * (1 - std::cos(angle)) / sagitta;
  return {radius * std::sin(angle), middle[1] + drop * dy, middle[2] + drop * dz};
}

/// The site `column` steps to the right of the midline.
Position site_position(int row, int column) {
  if (row_names[row][1].empty()) {
    return on_ring(std::abs(last_step - row), row < last_step ? column : 2 * last_step - column);
  }
  if (column >= ring_step) return on_ring(column, row);
  return on_arc(on_midline(row), on_ring(ring_step, row), static_cast<double>(column) / ring_step);
}

void add_pair(std::vector<Electrode>& sites, const std::string& left, const std::string& right,
              const Position& on_right) {
  sites.push_back({left, {-on_right[0], on_right[1], on_right[2]}});
  sites.push_back({right, on_right});
}

bool has_site(Density density, int row, int column) {
  if (density == Density::ten_five) return true;
  if (density == Density::ten_ten) return row % 2 == 0 && column % 2 == 0;
  if (row == 2 || row == 18) return column % 2 == 0;
  return row % 4 == 2 && column % 4 == 0;
}

}  // namespace

std::vector<Electrode> ten_twenty_sites(Density density) {
  std::vector<Electrode> sites;
  for (int row = 0; row <= 2 * last_step; ++row) {
    const auto& [inner, outer] = row_names[row];
    if (has_site(density, row, 0)) sites.push_back({std::string(inner) + "z", on_midline(row)});
    for (int column = 1; column <= (outer.empty() ? 2 : last_step); ++column) {
      if (!has_site(density, row, column)) continue;
      // Odd columns lie halfway to the next site outwards, and take its name with an h.
      const int even = column + column % 2;
      const std::string name(even >= ring_step ? outer : inner);
      const char* half = column % 2 == 1 ? "h" : "";
      add_pair(sites, name + std::to_string(even - 1) + half, name + std::to_string(even) + half,
               site_position(row, column));
    }
  }
  return sites;
}

std::vector<Electrode> ear_sites() {
  // The system does not construct these. The angles are those of the Colin27 head.
  std::vector<Electrode> sites;
  add_pair(sites, "A1", "A2", from_angles(130, -6, nominal_radius));
  add_pair(sites, "M1", "M2", from_angles(130, -19, nominal_radius));
  return sites;
}

std::vector<Electrode> ideal_fiducials() {
  std::vector<Electrode> fiducials{{"Nz", on_midline(0)}};
  add_pair(fiducials, "LPA", "RPA", on_ring(last_step, last_step));
  return fiducials;
}

}  // namespace scalpfield
