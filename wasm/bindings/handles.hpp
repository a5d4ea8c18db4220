#pragma once

#include <map>
#include <memory>
#include <utility>

#include "glue.hpp"

namespace scalpfield::glue {

/// Objects that outlive a call. JavaScript knows them by number only.
template <class T>
class Handles {
 public:
  static val add(std::shared_ptr<T> object) {
    objects().emplace(++last(), std::move(object));
    return val(last());
  }
  static const std::shared_ptr<T>& get(const val& handle) { return objects().at(handle.as<int>()); }
  static void release(const val& handle) { objects().erase(handle.as<int>()); }
  /// release(), in the form that expose() takes.
  static val releaser(const val& handle) {
    release(handle);
    return val::undefined();
  }

 private:
  static std::map<int, std::shared_ptr<T>>& objects() {
    // NOLINTNEXTLINE(bugprone-dynamic-static-initializers): the core has one thread.
    static std::map<int, std::shared_ptr<T>> table;
    return table;
  }
  static int& last() {
    static int number = 0;
    return number;
  }
};

}  // namespace scalpfield::glue
