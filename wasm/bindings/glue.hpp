#pragma once

// What every binding shares: plain JavaScript values in and out, and errors as return values.

#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/matrix.hpp"

namespace scalpfield::glue {

using emscripten::val;

/// Publishes `function` for callCore(name, request) in core.ts. What it throws arrives there as a
/// ScalpfieldError. Call it inside EMSCRIPTEN_BINDINGS.
void expose(const char* name, val (*function)(const val& request));

inline bool is_absent(const val& value) { return value.isUndefined() || value.isNull(); }

template <class T>
std::optional<T> optional_of(const val& value) {
  if (is_absent(value)) return std::nullopt;
  return value.as<T>();
}

/// Sample numbers and offsets cross as doubles, which are exact up to 2^53.
inline std::int64_t int64_of(const val& value) {
  return static_cast<std::int64_t>(value.as<double>());
}

/// An array through `convert`. An absent array gives an empty list.
template <class Convert>
auto list_of(const val& array, Convert convert) {
  std::vector<decltype(convert(array))> items;
  const auto length = is_absent(array) ? 0U : array["length"].as<unsigned>();
  items.reserve(length);
  for (unsigned i = 0; i < length; ++i) items.push_back(convert(array[i]));
  return items;
}

std::vector<std::string> strings_of(const val& array);
/// From an array or a typed array.
std::vector<double> numbers_of(const val& array);
std::vector<int> integers_of(const val& array);
/// From rows x columns numbers, row after row.
Matrix matrix_of(const val& array, Index rows, Index columns);
/// From x, y, z triples in millimetres, to metres.
Points points_of(const val& array);

template <class Items, class Convert>
val to_array(const Items& items, Convert convert) {
  val array = val::array();
  for (const auto& item : items) array.call<void>("push", convert(item));
  return array;
}

val to_strings(std::span<const std::string> strings);
/// A copy that the caller owns, like every typed array made here.
val to_float64(std::span<const double> numbers);
val to_bytes(std::span<const char> bytes);
/// A Float64Array, row after row.
val to_rows(const Matrix& matrix);
/// A Float64Array of x, y, z triples in millimetres.
val to_millimetres(const Points& points);
/// {code, message, setting}
val to_failure(const Error& error);

}  // namespace scalpfield::glue
