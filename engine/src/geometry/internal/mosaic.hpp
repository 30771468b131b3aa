// What a family supplies for a patch that is several pieces.
#pragma once

#include <camber/geometry/net.hpp>
#include <variant>

namespace camber {

/// A Bezier net of the patch's u, its v and its weight deficiency, over one piece.
inline constexpr Degrees attribute_degrees = bicubic;
using AttributeNet = std::array<Vec3, attribute_degrees.point_count()>;

/// How much of a uniform level a piece takes in one direction, in sixteenths.
enum class LevelShare : std::uint8_t { least = 1, whole = 16 };

[[nodiscard]] constexpr std::uint32_t share_of(std::uint32_t level, LevelShare share) {
    constexpr auto whole = static_cast<std::uint32_t>(LevelShare::whole);
    return (level * static_cast<std::uint32_t>(share) + whole - 1) / whole;
}

/// The side of another piece of the same patch, with the same control points.
struct Neighbour {
    std::size_t piece = 0;
    Side side{};
    bool reversed = false;

    /// Its place, among `count` along the side, that meets place k of the other piece.
    [[nodiscard]] std::size_t facing(std::size_t k, std::size_t count) const { return reversed ? count - 1 - k : k; }
};

/// A stretch of one of the patch's own sides. It may fall.
struct SideStretch {
    std::size_t side = 0;
    double from = 0;
    double to = 1;

    [[nodiscard]] double at(double share) const { return (1 - share) * from + share * to; }
};

/// What lies along a side of a piece.
using Border = std::variant<Neighbour, SideStretch>;

struct MosaicPiece {
    Net net;
    std::array<Border, 4> borders{};  ///< By Side.
    AttributeNet attributes{};
    std::array<LevelShare, 2> shares{};  ///< Along u and v.
};

using Mosaic = std::vector<MosaicPiece>;

}  // namespace camber
