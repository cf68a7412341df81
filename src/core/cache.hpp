#pragma once

#include <algorithm>
#include <cstddef>
#include <exception>
#include <list>
#include <optional>

#include "gwscan/core/error.hpp"

namespace gwscan {

/// Remembers the last few results of a function by their keys, and which keys could not be solved.
template <typename Key, typename Value>
class Cache {
 public:
  explicit Cache(std::size_t capacity) : capacity_(capacity) {}

  /// What `solve` has returned for this key, or returns now. It stays valid until `capacity` other keys have been used.
  /// Throws Unsolvable if `solve` has done so. Any other exception leaves no trace.
  template <typename Solve>
  Value& get(const Key& key, const Solve& solve) {
    if (const auto known = std::ranges::find(entries_, key, &Entry::key); known != entries_.end()) {
      entries_.splice(entries_.begin(), entries_, known);
    } else {
      if (entries_.size() == capacity_) entries_.pop_back();
      try {
        entries_.push_front({key, solve()});
      } catch (const Unsolvable&) {
        entries_.push_front({key, std::nullopt, std::current_exception()});
      }
    }
    Entry& entry = entries_.front();
    if (!entry.value) std::rethrow_exception(entry.failure);
    return *entry.value;
  }

 private:
  struct Entry {
    Key key;
    std::optional<Value> value;
    std::exception_ptr failure = {};
  };

  std::size_t capacity_;
  std::list<Entry> entries_;  ///< The latest first.
};

}  // namespace gwscan
