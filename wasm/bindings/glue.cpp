#include "glue.hpp"

#include <emscripten/heap.h>
#include <malloc.h>

#include <map>
#include <new>

#include "base/message.hpp"
#include "base/products.hpp"

namespace scalpfield::glue {
namespace {

std::map<std::string, Function>& exposed_functions() {
  static std::map<std::string, Function> functions;
  return functions;
}

val failure(std::string_view code, const std::string& text, const std::string& setting = {}) {
  val result = object_of({{"code", code}, {"message", text}});
  if (!setting.empty()) result.set("setting", setting);
  return result;
}

// A C++ exception that reached JavaScript would lose its message and leak its memory.
val call_exposed(const std::string& name, const val& request) {
  val outcome = val::object();
  try {
    outcome.set("value", exposed_functions().at(name)(request));
  } catch (const Error& error) {
    outcome.set("failure", to_failure(error));
  } catch (const std::bad_alloc&) {
    outcome.set("failure",
                failure("out-of-memory",
                        "This needs more than the 2 GB that WebAssembly has. Use a shorter window "
                        "or fewer points, and close the recordings that you no longer need."));
  } catch (const std::exception& error) {
    outcome.set("failure", failure("internal", message("Scalpfield failed in ", name, ": ",
                                                       error.what(), ". Please report this.")));
  }
  return outcome;
}

template <class Number>
std::vector<Number> copy_numbers(const val& array) {
  if (is_absent(array)) return {};
  std::vector<Number> numbers(array["length"].as<unsigned>());
  val(emscripten::typed_memory_view(numbers.size(), numbers.data())).call<void>("set", array);
  return numbers;
}

val memory_usage(const val& /*request*/) {
  return object_of({{"used", static_cast<double>(mallinfo().uordblks)},
                    {"reserved", static_cast<double>(emscripten_get_heap_size())}});
}

}  // namespace

void expose(const char* name, Function function) { exposed_functions()[name] = function; }

void expose_steps(const char* name, Function start, Function advance, Function finish,
                  Function release) {
  for (const auto& [step, function] : {std::pair<const char*, Function>{"start", start},
                                       {"advance", advance},
                                       {"finish", finish},
                                       {"release", release}}) {
    exposed_functions()[std::string(step) + name] = function;
  }
}

val object_of(std::initializer_list<Field> fields) {
  val object = val::object();
  for (const Field& field : fields) {
    const val value = field.convert(field.value);
    if (!value.isUndefined()) object.set(field.key, value);
  }
  return object;
}

std::vector<std::string> strings_of(const val& array) {
  return list_of(array, [](const val& item) { return item.as<std::string>(); });
}

std::vector<double> numbers_of(const val& array) { return copy_numbers<double>(array); }

std::vector<int> integers_of(const val& array) { return copy_numbers<int>(array); }

Matrix matrix_of(const val& array, Index rows, Index columns) {
  const std::vector<double> numbers = numbers_of(array);
  if (static_cast<std::int64_t>(numbers.size()) != std::int64_t{rows} * columns) {
    throw Error(ErrorCode::invalid_argument,
                message("A matrix of ", rows, " rows and ", columns, " columns cannot be made of ",
                        numbers.size(), " numbers. Give every row in full, one after another."));
  }
  Matrix matrix(rows, columns);
  transpose(numbers.data(), columns, rows, matrix.data());
  return matrix;
}

Points points_of(const val& array) {
  const std::vector<double> numbers = numbers_of(array);
  const Eigen::Map<const Points> millimetres(numbers.data(), 3,
                                             static_cast<Index>(numbers.size() / 3));
  if (numbers.size() % 3 != 0 || !millimetres.allFinite()) {
    throw Error(ErrorCode::invalid_argument,
                message("These ", numbers.size(), " numbers are not a list of points. Give a ",
                        "finite x, y and z in millimetres for each."));
  }
  return millimetres / 1000;
}

Vector3 point_of(const val& triple) { return points_of(triple).col(0); }

double metres_of(const val& millimetres) { return millimetres.as<double>() / 1000; }

val to_strings(std::span<const std::string> strings) {
  return to_array(strings, [](const std::string& text) { return val(text); });
}

val to_record(std::span<const std::pair<std::string, std::string>> entries) {
  const val pairs = to_array(entries, [](const auto& entry) {
    return to_strings(std::vector{entry.first, entry.second});
  });
  return val::global("Object").call<val>("fromEntries", pairs);
}

val to_float64(std::span<const double> numbers) {
  return val(emscripten::typed_memory_view(numbers.size(), numbers.data())).call<val>("slice");
}

val to_bytes(std::span<const char> bytes) {
  const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
  return val(emscripten::typed_memory_view(bytes.size(), data)).call<val>("slice");
}

val to_rows(const Matrix& matrix) {
  Vector rows(matrix.size());
  transpose(matrix.data(), matrix.rows(), matrix.cols(), rows.data());
  return to_float64({rows.data(), static_cast<std::size_t>(rows.size())});
}

val to_millimetres(const Points& points) {
  const Points millimetres = points * 1000;
  return to_float64({millimetres.data(), static_cast<std::size_t>(millimetres.size())});
}

val to_position(const double* metres) {
  // Adding zero turns -0, which JSON does not keep, into 0.
  return to_array(std::span(metres, 3), [](double value) { return val(value * 1000 + 0.0); });
}

val to_failure(const Error& error) {
  return failure(code_name(error.code()), error.what(), error.setting());
}

EMSCRIPTEN_BINDINGS(glue) {
  emscripten::function("call", &call_exposed);
  expose("memoryUsage", memory_usage);
}

}  // namespace scalpfield::glue
