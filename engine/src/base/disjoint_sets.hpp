#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace camber {

/// Union-find over the numbers below a size. A set is named by its smallest member.
class DisjointSets {
public:
    using Member = std::uint32_t;

    explicit DisjointSets(std::size_t size) { grow(size); }

    /// Each new member is alone.
    void grow(std::size_t size) {
        const auto first = static_cast<Member>(parent_.size());
        parent_.resize(size);
        std::iota(parent_.begin() + first, parent_.end(), first);
    }

    Member find(Member member) {
        while (parent_[member] != member) {
            parent_[member] = parent_[parent_[member]];
            member = parent_[member];
        }
        return member;
    }

    void join(Member a, Member b) {
        a = find(a);
        b = find(b);
        parent_[std::max(a, b)] = std::min(a, b);
    }

private:
    std::vector<Member> parent_;
};

}  // namespace camber
