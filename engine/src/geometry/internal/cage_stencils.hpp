#pragma once

#include <array>
#include <camber/geometry/cage.hpp>
#include <span>

namespace camber {

/// Each point of the pieces has one, however many of them share it.
using CagePoint = std::uint32_t;

/// For each point, the weights of the cage's vertices. The points of one net follow nearly the same vertices, so they
/// are kept in bundles, which read each vertex once and sum side by side.
class CageStencils {
public:
    struct Row {
        CagePoint point;
        std::span<const double> weights;
    };

    /// Each row has a weight for each of the vertices. A point that has its weights already keeps them.
    void add(std::span<const Cage::Index> vertices, std::span<const Row> rows);
    /// Makes room for this many times what it holds.
    void reserve_times(std::size_t factor);

    [[nodiscard]] std::size_t size() const { return places_.size(); }

    /// Calls `visit(vertex, weight)` for each weight but the zeros.
    template <class Visit>
    void for_each_term(CagePoint point, const Visit& visit) const {
        const Place place = places_[point];
        for (std::size_t k = starts_[place.bundle]; k < starts_[place.bundle + 1]; ++k) {
            if (const double weight = weights_[k][place.lane]; weight != 0) {
                visit(vertices_[k], weight);
            }
        }
    }

    [[nodiscard]] Vec3 apply(CagePoint point, std::span<const Vec3> positions) const;
    /// All the points.
    [[nodiscard]] Polygon apply(std::span<const Vec3> positions) const;

private:
    static constexpr std::uint32_t width = 4;

    struct Place {
        std::uint32_t bundle = 0;
        std::uint32_t lane = width;  ///< That of a point without weights.
    };

    void add_bundle(std::span<const Cage::Index> vertices, const std::array<Row, width>& rows);

    std::vector<Place> places_;                         ///< By point.
    std::vector<std::array<CagePoint, width>> points_;  ///< By bundle. Spare lanes repeat the last.
    std::vector<std::size_t> starts_{0};                ///< By bundle, with one more for the end: its first term.
    // By term.
    std::vector<Cage::Index> vertices_;
    std::vector<std::array<double, width>> weights_;
};

}  // namespace camber
