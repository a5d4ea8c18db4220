#pragma once

// What every binding shares: plain JavaScript values in and out, and errors as return values.

#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/matrix.hpp"

namespace scalpfield::glue {

using emscripten::val;
using Function = val (*)(const val& request);

/// Publishes `function` for callCore(name, request) in core.ts. What it throws arrives there as a
/// ScalpfieldError. Call it inside EMSCRIPTEN_BINDINGS.
void expose(const char* name, Function function);
/// The four steps of a pass, such as startErp.
[[gnu::noinline]] void expose_steps(const char* name, Function start, Function advance,
                                    Function finish, Function release);

inline bool is_absent(const val& value) { return value.isUndefined() || value.isNull(); }

template <class T>
std::optional<T> optional_of(const val& value) {
  if (is_absent(value)) return std::nullopt;
  return value.as<T>();
}

/// An enumeration crosses by its name.
template <class Enum>
[[gnu::noinline]] Enum choice_of(const val& name,
                                 std::initializer_list<std::pair<std::string_view, Enum>> choices) {
  const auto text = name.as<std::string>();
  for (const auto& [known, choice] : choices) {
    if (known == text) return choice;
  }
  throw std::invalid_argument(text);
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
Vector3 point_of(const val& triple);
double metres_of(const val& millimetres);

template <class T>
val to_val(const T& value) {
  return val(value);
}
template <class T>
val to_val(const std::optional<T>& value) {
  return value ? val(*value) : val::undefined();
}
inline val to_val(std::string_view text) { return val(std::string(text)); }

/// It only refers to its value, so that callers need no code to copy or free it.
struct Field {
  template <class T>
  Field(const char* name, const T& given)
      : key(name),
        value(&given),
        convert([](const void* own) { return to_val(*static_cast<const T*>(own)); }) {}

  const char* key;
  const void* value;
  val (*convert)(const void* value);
};

/// A plain object. Fields that are undefined or empty optionals are left out.
[[gnu::noinline]] val object_of(std::initializer_list<Field> fields);

template <class Items, class Convert>
val to_array(const Items& items, Convert convert) {
  val array = val::array();
  for (const auto& item : items) array.call<void>("push", convert(item));
  return array;
}

/// A plain array.
template <class Items>
val to_numbers(const Items& numbers) {
  return to_array(numbers, [](auto number) { return val(static_cast<double>(number)); });
}

val to_strings(std::span<const std::string> strings);
/// A plain object, in which any key is kept, even __proto__.
val to_record(std::span<const std::pair<std::string, std::string>> entries);
/// A copy that the caller owns, like every typed array made here.
val to_float64(std::span<const double> numbers);
val to_bytes(std::span<const char> bytes);
/// A Float64Array, row after row.
val to_rows(const Matrix& matrix);
/// A Float64Array of x, y, z triples in millimetres.
val to_millimetres(const Points& points);
/// A plain [x, y, z] in millimetres.
val to_position(const double* metres);
/// {code, message, setting}
val to_failure(const Error& error);

}  // namespace scalpfield::glue
