#pragma once

#include <camber/geometry/patch_set.hpp>
#include <cstdint>

namespace camber {

/// The number of segments along a side.
enum class Level : std::uint32_t {};
inline constexpr Level max_level{1024};

[[nodiscard]] constexpr std::uint32_t segments(Level level) {
    return static_cast<std::uint32_t>(level);
}

/// How patches are sampled.
struct Sampling {
    Level level{16};

    friend bool operator==(Sampling, Sampling) = default;
};

/// Consecutive elements of a vertex or triangle array.
struct Slice {
    std::size_t first = 0;
    std::size_t count = 0;
};

/// Where the vertices and triangles of each patch lie in a PatchMesh. A patch is a grid of (level + 1)^2 vertices,
/// v changing fastest. It does not depend on beta.
class Layout {
public:
    /// Fails if the level is not from 1 to max_level, or if the vertices outnumber 32-bit indices.
    [[nodiscard]] static Result<Layout> create(const PatchSet& set, Sampling sampling);

    [[nodiscard]] Sampling sampling() const { return sampling_; }
    [[nodiscard]] PatchRange all() const { return {0, patch_count_}; }
    [[nodiscard]] Slice vertices(PatchRange range) const;
    [[nodiscard]] Slice triangles(PatchRange range) const;

private:
    Layout(std::size_t patch_count, Sampling sampling) : patch_count_(patch_count), sampling_(sampling) {}

    std::size_t patch_count_;
    Sampling sampling_;
};

}  // namespace camber
