// Moving a surface along its normal. See docs/displacement.md.
#pragma once

#include <camber/geometry/layout.hpp>
#include <camber/geometry/mesh.hpp>
#include <optional>

namespace camber {

/// Heights from 0 to 1 over the texture coordinates, with v running up. It is immutable, and copies share their data.
class HeightMap {
public:
    using Texel = std::uint16_t;  ///< The greatest is a height of 1.

    /// Row by row from the top.
    [[nodiscard]] static Result<HeightMap> create(std::size_t width, std::size_t height, std::vector<Texel> texels);

    [[nodiscard]] std::size_t width() const { return data_->width; }
    [[nodiscard]] std::size_t height() const { return data_->texels.size() / data_->width; }
    [[nodiscard]] std::span<const Texel> texels() const { return data_->texels; }
    /// Bilinear between the centres of the texels, and level beyond the outermost.
    [[nodiscard]] double at(const Vec2& uv) const;
    /// The largest second derivative by texels, leaving out what rounding to eight bits would explain.
    [[nodiscard]] double bend() const { return data_->bend; }

    /// Whether one is a copy of the other.
    friend bool operator==(const HeightMap&, const HeightMap&) = default;

private:
    struct Data {
        std::size_t width;
        std::vector<Texel> texels;
        double bend;
    };

    explicit HeightMap(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

    std::shared_ptr<const Data> data_;
};

struct Displacement {
    std::optional<HeightMap> map{};  ///< It repeats outside the unit square.
    double distance = 0;             ///< How far a height of 1 moves outward, in model units.
    /// For heights from a function: its shortest wave, in model units. The levels and the normals resolve it.
    std::optional<double> wavelength{};

    friend bool operator==(const Displacement&, const Displacement&) = default;
};

/// Fails on a distance that is not finite, or a wavelength that is not positive.
[[nodiscard]] Result<void> check(const Displacement& displacement);

/// From 0 to 1, at a position that is local to the Placement and at texture_coordinate().
using HeightFunction = std::function<double(const Vec3& position, const Vec2& uv)>;

/// Layout::create(), with levels that allow for the displacement. It measures by ErrorMeasure::parametric.
[[nodiscard]] Result<Layout> displaced_layout(const Surface& surface, Sampling sampling,
                                              const Displacement& displacement, const Screen& screen = {});

/// Moves the positions and turns the normals of a mesh that the CPU made from this surface and layout. A function takes
/// the place of the map.
[[nodiscard]] Result<void> displace(const Surface& surface, const Layout& layout, const Displacement& displacement,
                                    PatchMesh& mesh, const HeightFunction& function = {}, const RunJobs& run_jobs = {});

}  // namespace camber
