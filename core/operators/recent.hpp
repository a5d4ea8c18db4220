#pragma once

#include <algorithm>
#include <cstddef>
#include <list>
#include <memory>
#include <utility>
#include <vector>

#include "base/matrix.hpp"

namespace scalpfield::operators {

/// Every number on which a result depends.
struct CacheKey {
  std::vector<double> numbers;

  CacheKey& add(double number) {
    numbers.push_back(number);
    return *this;
  }
  CacheKey& add(const double* first, std::size_t count) {
    numbers.push_back(static_cast<double>(count));
    numbers.insert(numbers.end(), first, first + count);
    return *this;
  }
  CacheKey& add(const std::vector<double>& list) { return add(list.data(), list.size()); }
  template <class Dense>
  CacheKey& add(const Eigen::PlainObjectBase<Dense>& matrix) {
    return add(matrix.data(), matrix.size());
  }
};

/// The last few results of a pure function, so that moving λ repeats none of the slow work. They
/// are found by value, so there is nothing to refresh.
template <class Value>
class Recent {
 public:
  /// Keeps at most `count` results, which with their keys hold at most `numbers` doubles.
  Recent(std::size_t count, std::size_t numbers) : count_(count), numbers_(numbers) {}

  /// `size` is about how many doubles `make` returns.
  template <class Make>
  std::shared_ptr<const Value> get(const CacheKey& key, std::size_t size, const Make& make) {
    const auto found = std::find_if(entries_.begin(), entries_.end(),
                                    [&](const Entry& entry) { return entry.key == key.numbers; });
    if (found != entries_.end()) {
      entries_.splice(entries_.begin(), entries_, found);
      return found->value;
    }
    auto value = std::make_shared<const Value>(make());
    size += key.numbers.size();
    if (size <= numbers_) entries_.push_front({key.numbers, size, value});
    while (entries_.size() > count_ || held() > numbers_) entries_.pop_back();
    return value;
  }

 private:
  struct Entry {
    std::vector<double> key;
    std::size_t size;
    std::shared_ptr<const Value> value;
  };

  std::size_t held() const {
    std::size_t total = 0;
    for (const Entry& entry : entries_) total += entry.size;
    return total;
  }

  std::size_t count_;
  std::size_t numbers_;
  std::list<Entry> entries_;
};

}  // namespace scalpfield::operators
