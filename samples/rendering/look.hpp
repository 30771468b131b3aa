#pragma once

#include <camber/headless/studio.hpp>

#include <memory>

namespace camber::samples {

/// The library's shadings, and two that the programs add. `values` stands for the distance from BS.
struct Shade {
    vulkan::Shading shading = vulkan::Shading::lit;
    bool seams = false;  ///< Seams are drawn in the colour of their smoothness.

    friend bool operator==(Shade, Shade) = default;
};

/// A plane across an axis.
struct Section {
    Axis axis = Axis::x;
    double place = 0;

    friend bool operator==(Section, Section) = default;
};

/// Everything that decides a picture, besides the model.
struct Look {
    Camera camera{};
    Sampling sampling{PixelError{}};        ///< Its measure is not used.
    std::optional<ErrorMeasure> measure{};  ///< By default it suits the shading.
    vulkan::Backend backend = vulkan::Backend::tessellation;
    vulkan::Culling culling = vulkan::Culling::frustum;
    Shade shade{};
    vulkan::Style style{};        ///< Its shading and range are not used.
    std::optional<Vec2> range{};  ///< Of the colour scale. By default it suits the model.
    bool diagonals = false;
    bool comb = false;
    bool normals = false;
    bool bspline_net = false;
    bool hermite = false;
    bool bases = false;  ///< Of ribbons, with the displacements from them.
    bool labels = false;
    bool ground = false;
    std::optional<Section> section{};
    Color background = headless::default_background;
    std::shared_ptr<const Image> texture{};  ///< Takes the place of the colours in the lit shading.
    std::optional<Displacement> displacement{};

    /// A shading that looks up the surface by (u, v) needs those to land on the right pixel.
    [[nodiscard]] Sampling measured_sampling() const {
        const bool reads_uv =
            texture || (shade.shading >= vulkan::Shading::values && shade.shading != vulkan::Shading::level);
        return {sampling.density, sampling.diagonal,
                measure.value_or(reads_uv ? ErrorMeasure::parametric : ErrorMeasure::shape)};
    }

    friend bool operator==(const Look&, const Look&) = default;
};

/// The switches for lines over the model.
inline constexpr std::array look_lines{&Look::diagonals,   &Look::comb,    &Look::normals,
                                       &Look::bspline_net, &Look::hermite, &Look::bases};

}  // namespace camber::samples
