#pragma once

#include <set>

#include "editing/document.hpp"

namespace camber::viewer {

/// An object, or one of its patches or segments.
struct Picked {
    ObjectId object{};
    std::optional<std::size_t> piece{};

    friend bool operator==(const Picked&, const Picked&) = default;
};

struct PointOf {
    ObjectId object{};
    std::size_t number = 0;  ///< Among control_points().

    friend auto operator<=>(const PointOf&, const PointOf&) = default;
};

/// What was picked last, with each of the first three members narrowing the one before; and what else is selected.
struct Selection {
    std::optional<ObjectId> object{};
    std::optional<std::size_t> piece{};  ///< Counted within the object.
    std::optional<std::size_t> side{};
    std::vector<Picked> others{};
    std::set<PointOf> points{};  ///< Their objects are selected too.

    [[nodiscard]] std::vector<Picked> all() const;
    [[nodiscard]] std::set<ObjectId> objects() const;
    [[nodiscard]] std::set<std::size_t> pieces_of(ObjectId id) const;
    /// Adds what `more` has picked last, or takes it away if it is there.
    void toggle(const Selection& more);
    void add(PointOf point);

    friend bool operator==(const Selection&, const Selection&) = default;
};

/// The same places of the model after an edit, whatever their numbers have become.
[[nodiscard]] Selection carried_over(const Model& before, const Model& after, const Selection& selection);

[[nodiscard]] PatchId patch_of(const Model& model, ObjectId object, std::size_t piece);
/// There must be a piece.
[[nodiscard]] PatchId patch_of(const Model& model, const Selection& selection);

/// Whether a move takes whole objects, and not only some points, an edge or faces of a cage.
[[nodiscard]] bool moves_whole(const Model& model, const Selection& selection);
/// The distinct points that a move takes.
[[nodiscard]] Polygon moved_points(const Model& model, const Selection& selection);

}  // namespace camber::viewer
