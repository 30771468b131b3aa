#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace camber {

/// Objects, patches and seams are numbered from 0 in the order of the scene.
enum class ObjectId : std::uint32_t {};
enum class PatchId : std::uint32_t {};
enum class SeamId : std::uint32_t {};

/// The array index that an identifier stands for.
template <class Id>
    requires std::is_enum_v<Id>
[[nodiscard]] constexpr std::size_t index(Id id) {
    return static_cast<std::size_t>(id);
}

/// Consecutive patches, the unit of work that a host hands to its threads. Iterates over PatchIds.
struct PatchRange {
    std::size_t first = 0;
    std::size_t count = 0;

    struct Iterator {
        std::size_t place;

        PatchId operator*() const { return static_cast<PatchId>(place); }
        Iterator& operator++() {
            ++place;
            return *this;
        }
        friend bool operator==(Iterator, Iterator) = default;
    };

    [[nodiscard]] Iterator begin() const { return {first}; }
    [[nodiscard]] Iterator end() const { return {first + count}; }
    friend bool operator==(PatchRange, PatchRange) = default;
};

}  // namespace camber
