// What a family supplies for a patch that is several pieces.
#pragma once

#include <camber/geometry/net.hpp>
#include <memory>
#include <optional>
#include <variant>

namespace camber {

/// A Bezier net over one piece: of the patch's u and v, and then of its weight deficiency or its texture coordinates.
inline constexpr Degrees attribute_degrees = bicubic;
using Attributes = glm::vec<4, float, glm::packed_highp>;
using AttributeNet = std::array<Attributes, attribute_degrees.point_count()>;

[[nodiscard]] Vec4 attributes_at(const AttributeNet& net, const Vec2& uv);

/// How much of a uniform level a piece takes in one direction, in sixteenths.
enum class LevelShare : std::uint8_t { least = 1, whole = 16 };

[[nodiscard]] constexpr std::uint32_t share_of(std::uint32_t level, LevelShare share) {
    constexpr auto whole = static_cast<std::uint32_t>(LevelShare::whole);
    return (level * static_cast<std::uint32_t>(share) + whole - 1) / whole;
}

/// What a piece is to its patch. It does not change when points move.
struct PiecePlace {
    AttributeNet attributes{};
    std::array<LevelShare, 2> shares{};  ///< Along u and v.
    std::optional<Color> color{};        ///< In place of its object's.
};

using PiecePlaces = std::shared_ptr<const std::vector<PiecePlace>>;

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
};

using Mosaic = std::vector<MosaicPiece>;

}  // namespace camber
