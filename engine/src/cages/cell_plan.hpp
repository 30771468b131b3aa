// How the faces of a cage are cut into cells. A cell that touches an irregular point is a cap, and biquintic. Any other
// is exactly a bicubic. Cells meet at T-junctions, so no cut runs on into a neighbour.
#pragma once

#include "cages/limit_surface.hpp"
#include "geometry/internal/cage_setup.hpp"

namespace camber::cages {

/// The quarters around an irregular point that are smooth with each other.
struct Sector {
    enum class Kind : std::uint8_t {
        smooth,  ///< A whole turn, counterclockwise.
        dart,    ///< The same, but its first edge is sharp.
        crease,  ///< From one sharp edge to the other.
        corner,  ///< All the quarters at a sharp tip, in no order.
    };

    Kind kind{};
    std::vector<Quarter> quarters{};
    bool at_center = false;  ///< Of a face that is no quad; or else at a vertex.
    int level = 0;           ///< Its caps are quarters halved this often.
};

/// A cell with the sectors that it touches.
struct PlannedCell {
    Quarter quarter = 0;
    Vec2 low{0};
    Vec2 high{1};
    const Sector* at_vertex = nullptr;  ///< At its (0, 0).
    const Sector* at_center = nullptr;  ///< At its (1, 1).

    [[nodiscard]] bool is_cap() const { return at_vertex != nullptr || at_center != nullptr; }
    [[nodiscard]] Degree degree() const { return is_cap() ? 5 : 3; }
    /// Of a cap, among all.
    [[nodiscard]] std::size_t cap_number() const { return 2 * std::size_t{quarter} + (at_vertex ? 0 : 1); }
};

class CellPlan {
public:
    explicit CellPlan(const LimitSurface& limit);

    [[nodiscard]] std::span<const Sector> sectors() const { return sectors_; }

    /// Halves the caps of these sectors, and of those that share a cap with them. Returns all that have changed.
    std::vector<const Sector*> halve(std::span<const Sector* const> sectors);

    [[nodiscard]] PlannedCell cap(const Sector& sector, Quarter quarter) const;

    /// `is_regular` is OpenSubdiv's verdict.
    [[nodiscard]] std::vector<PlannedCell> cells_of(Cage::Index face, bool is_regular) const;

private:
    void add_sectors_at(Cage::Index vertex);
    [[nodiscard]] std::vector<Quarter> fan_from(Quarter first) const;
    [[nodiscard]] const Sector* sector_of(std::optional<std::size_t> number) const {
        return number ? &sectors_[*number] : nullptr;
    }
    [[nodiscard]] int vertex_level(Quarter quarter) const;

    /// A quarter that is cut at all has its two ends in different cells. Returns the sectors that this raises.
    std::vector<const Sector*> part_double_caps(std::vector<Quarter> waiting);

    void cut(const PlannedCell& cell, int level, std::vector<PlannedCell>& cells) const;

    const LimitSurface* limit_;
    std::vector<Sector> sectors_;
    std::vector<std::optional<std::size_t>> at_vertices_;  ///< By quarter.
    std::vector<std::optional<std::size_t>> at_centers_;   ///< By face.
    std::vector<int> vertex_depths_;  ///< By vertex: the halvings after which its finite sharpness is gone.
};

}  // namespace camber::cages
