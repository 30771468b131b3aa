// In place of the algorithms that return a std::ranges::subrange, and of views: Clang 14 cannot compile GCC's.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace camber {

/// Keeps the first of each run of neighbours that are the same.
template <class T, class Same = std::equal_to<>>
void erase_repeats(std::vector<T>& all, const Same& same = {}) {
    all.erase(std::unique(all.begin(), all.end(), same), all.end());  // NOLINT(modernize-use-ranges)
}

/// The elements that have this key, which they are sorted by.
template <class T, class Key, class KeyOf>
[[nodiscard]] std::span<T> with_key(std::span<T> all, const Key& key, const KeyOf& key_of) {
    return {std::ranges::lower_bound(all, key, {}, key_of), std::ranges::upper_bound(all, key, {}, key_of)};
}

/// The first number below `count` whose value is the least.
template <class Value>
[[nodiscard]] std::size_t least_of(std::size_t count, const Value& value) {
    std::pair best(std::size_t{0}, value(0));
    for (std::size_t k = 1; k < count; ++k) {
        if (const auto own = value(k); own < best.second) {
            best = {k, own};
        }
    }
    return best.first;
}

}  // namespace camber
