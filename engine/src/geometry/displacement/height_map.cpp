#include <algorithm>
#include <camber/geometry/displacement.hpp>

#include "base/failure.hpp"

namespace camber {
namespace {

constexpr double white = std::numeric_limits<HeightMap::Texel>::max();

/// Over several spacings, since a gentle wave shows only at a wide one.
double largest_bend(std::span<const HeightMap::Texel> texels, std::size_t width) {
    constexpr int rounding = 2 * 257;
    const std::size_t height = texels.size() / width;
    double bend = 0;
    for (std::size_t step = 1; 2 * step < std::max(width, height); step *= 2) {
        int most = 0;
        const auto bend_at = [&](std::size_t k, std::size_t stride) {
            most = std::max(most, std::abs(texels[k] - 2 * texels[k + stride] + texels[k + 2 * stride]));
        };
        const std::size_t skip = std::max<std::size_t>(step / 2, 1);
        for (std::size_t y = 0; y < height; y += skip) {
            for (std::size_t x = 0; x < width; x += skip) {
                bend_at(y * width + x, x + 2 * step < width ? step : 0);
                bend_at(y * width + x, y + 2 * step < height ? step * width : 0);
            }
        }
        bend = std::max(bend, (most - rounding) / white / static_cast<double>(step * step));
    }
    return bend;
}

}  // namespace

Result<HeightMap> HeightMap::create(std::size_t width, std::size_t height, std::vector<Texel> texels) {
    return guarded([&] {
        if (width == 0 || height == 0 || texels.size() % width != 0 || texels.size() / width != height) {
            fail("a height map of {} x {} has {}", width, height, counted(texels.size(), "texel"));
        }
        const double bend = largest_bend(texels, width);
        return HeightMap(std::make_shared<const Data>(Data{width, std::move(texels), bend}));
    });
}

double HeightMap::at(const Vec2& uv) const {
    const Vec2 size(width(), height());
    const Vec2 place = glm::clamp(Vec2(uv.x, 1 - uv.y) * size - 0.5, Vec2(0), size - 1.0);
    const Vec2 low = glm::floor(place);
    const Vec2 high = glm::ceil(place);
    const auto row = [&](double y) {
        const std::span own = texels().subspan(static_cast<std::size_t>(y) * width());
        return glm::mix<double>(own[static_cast<std::size_t>(low.x)], own[static_cast<std::size_t>(high.x)],
                                place.x - low.x);
    };
    return glm::mix(row(low.y), row(high.y), place.y - low.y) / white;
}

Result<void> check(const Displacement& displacement) {
    return guarded([&] {
        if (const bool fits = std::abs(displacement.distance) <= max_coordinate; !fits) {
            fail("the distance of the displacement is {}; it must be a finite number", displacement.distance);
        }
        if (const double length = displacement.wavelength.value_or(1); !std::isfinite(length) || length <= 0) {
            fail("the wavelength of the displacement is {}; it must be a positive number", length);
        }
    });
}

}  // namespace camber
