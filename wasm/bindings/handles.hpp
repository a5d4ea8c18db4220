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
  static val release(const val& handle) {
    objects().erase(handle.as<int>());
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

/// Publishes work in steps, for runPass() in pass.ts. `start` gives the handle of a T, and `finish`
/// gets the same request with that handle as `pass`.
template <class T>
void expose_pass(const std::string& name, val (*start)(const val&), val (*finish)(const val&)) {
  expose("start" + name, start);
  expose("advance" + name, [](const val& pass) { return val(Handles<T>::get(pass)->advance()); });
  expose("finish" + name, finish);
  expose("release" + name, Handles<T>::release);
}

}  // namespace scalpfield::glue
