#pragma once

#include <camber/geometry/surface.hpp>
#include <cstdint>
#include <variant>

namespace camber {

/// The number of segments along every side of a tensor-product patch. A side of a multi-sided patch gets at least as
/// many, and so does a side that is shared with one, or that meets several.
enum class Level : std::uint32_t {};

inline constexpr Level max_level{1024};

[[nodiscard]] constexpr std::uint32_t segments(Level level) {
    return static_cast<std::uint32_t>(level);
}

/// What a Tolerance or a PixelError limits.
enum class ErrorMeasure : std::uint8_t {
    parametric,  ///< How far a point is from the mesh's point with the same (u, v). Textures need this.
    shape,       ///< How far the surface and the mesh are from each other. It takes about half the triangles.
};

/// The largest error, in model units.
struct Tolerance {
    double distance = 0;

    friend bool operator==(Tolerance, Tolerance) = default;
};

/// How levels follow a moving camera or beta.
enum class Spacing : std::uint8_t {
    whole,       ///< In steps, with the fewest triangles.
    fractional,  ///< Vertices slide, and new ones grow out of old ones. At T-junctions they still step.
};

/// The same on screen.
struct PixelError {
    double pixels = 0.5;
    Spacing spacing = Spacing::whole;

    friend bool operator==(PixelError, PixelError) = default;
};

/// How the cells of a grid become triangles. The tessellation back end leaves that to the device.
enum class Diagonal : std::uint8_t {
    rising,       ///< From (0, 0) to (1, 1).
    falling,      ///< From (0, 1) to (1, 0).
    alternating,  ///< Like a chessboard, starting with rising.
    cross,        ///< Both, with a vertex in the middle.
};

/// How patches are sampled.
struct Sampling {
    std::variant<Level, Tolerance, PixelError> density = Level{16};
    Diagonal diagonal = Diagonal::rising;
    ErrorMeasure measure = ErrorMeasure::parametric;

    friend bool operator==(const Sampling&, const Sampling&) = default;
};

/// Fails on a level outside 1 to max_level, or an error that is not a positive number.
[[nodiscard]] Result<void> check(const Sampling& sampling);

/// What a PixelError is measured in.
struct Screen {
    Mat4 view_from_model{1};
    Mat4 clip_from_view{1};  ///< Perspective or orthographic, with Vulkan's depth from 0 to 1 in either direction.
    Vec2 size{1};            ///< In pixels.

    friend bool operator==(const Screen&, const Screen&) = default;
};

/// Consecutive elements of a vertex or triangle array.
struct Slice {
    std::size_t first = 0;
    std::size_t count = 0;

    friend bool operator==(Slice, Slice) = default;
};

struct Displacement;
struct LayoutPlan;

/// Where the vertices and triangles of each patch lie in a PatchMesh. A tensor-product patch starts with its grid, v
/// changing fastest. Where a seam has more segments than that grid, more vertices follow and some go unused.
/// It is immutable, and copies share their data.
class Layout {
public:
    /// For a Level, which does not depend on beta. Fails if the vertices outnumber 32-bit indices.
    [[nodiscard]] static Result<Layout> create(const PatchSet& set, Sampling sampling);

    /// For any density. Fails if a Tolerance needs more than max_level. A PixelError that does is not kept: see
    /// coarsened().
    [[nodiscard]] static Result<Layout> create(const Surface& surface, Sampling sampling, const Screen& screen = {});

    [[nodiscard]] Sampling sampling() const { return sampling_; }
    [[nodiscard]] PatchRange all() const { return {0, patch_count_}; }
    [[nodiscard]] Slice vertices(PatchRange range) const;
    [[nodiscard]] Slice triangles(PatchRange range) const;
    /// The most segments in either direction of a patch, or of a piece of a multi-sided one.
    [[nodiscard]] Level level(PatchId patch) const;
    [[nodiscard]] bool coarsened() const;

    /// For the back ends. Null if all patches have the same grid.
    [[nodiscard]] const LayoutPlan* plan() const { return plan_.get(); }

    /// For the back ends: the same mesh, by the patches of PatchSet::pieces().
    [[nodiscard]] Layout pieces() const;

    /// Two layouts with plans are equal only if one is a copy of the other.
    friend bool operator==(const Layout&, const Layout&) = default;

private:
    friend Result<Layout> displaced_layout(const Surface& surface, Sampling sampling, const Displacement& displacement,
                                           const Screen& screen);

    Layout(std::size_t patch_count, Sampling sampling, std::shared_ptr<const LayoutPlan> plan);

    [[nodiscard]] PatchRange pieces_of(PatchRange patches) const;

    std::size_t patch_count_;
    Sampling sampling_;
    std::shared_ptr<const LayoutPlan> plan_;
};

}  // namespace camber
