#include "io/meshes/pair_triangles.hpp"

#include <algorithm>
#include <map>

namespace camber::io {
namespace {

/// An edge is numbered like the corner at which it starts.
class Pairing {
public:
    explicit Pairing(std::span<const FaceCorner> corners) : corners_(corners), partners_(corners.size() / 3) {
        pair_neighbours();
        if (2 * static_cast<std::size_t>(std::ranges::count(partners_, std::optional<Pair>())) > partners_.size()) {
            std::ranges::fill(partners_, std::nullopt);
        }
        pair_longest_edges();
    }

    [[nodiscard]] std::vector<std::vector<FaceCorner>> faces() const {
        std::vector<std::vector<FaceCorner>> all;
        for (std::size_t first = 0; first < corners_.size(); first += 3) {
            const std::optional<Pair>& pair = partners_[first / 3];
            if (!pair || pair->front() / 3 == first / 3) {
                std::vector<FaceCorner>& face = all.emplace_back(&corners_[first], &corners_[first + 2] + 1);
                if (pair) {
                    face.insert(face.begin() + static_cast<std::ptrdiff_t>(pair->front() % 3) + 1,
                                corner(pair->back(), 2));
                }
            }
        }
        return all;
    }

private:
    using Pair = std::array<std::size_t, 2>;

    [[nodiscard]] const FaceCorner& corner(std::size_t edge, std::size_t steps) const {
        return corners_[edge - edge % 3 + (edge + steps) % 3];
    }
    [[nodiscard]] Vec3 along(std::size_t edge, std::size_t steps) const {
        return corner(edge, steps + 1).position - corner(edge, steps).position;
    }
    [[nodiscard]] Vec3 normal(std::size_t edge) const {
        return glm::normalize(glm::cross(along(edge, 0), along(edge, 1)));
    }
    [[nodiscard]] double cosine_opposite(std::size_t edge) const {
        return -glm::dot(glm::normalize(along(edge, 1)), glm::normalize(along(edge, 2)));
    }

    void try_pair(std::size_t a, std::size_t b, double least_cosine) {
        const auto meet = [&](std::size_t k) {
            return corner(a, k).vertex == corner(b, 1 - k).vertex &&
                   corner(a, k).coordinate == corner(b, 1 - k).coordinate;
        };
        if (!partners_[a / 3] && !partners_[b / 3] && meet(0) && meet(1) &&
            corner(a, 2).vertex != corner(b, 2).vertex && glm::dot(normal(a), normal(b)) > least_cosine) {
            partners_[a / 3] = partners_[b / 3] = Pair{std::min(a, b), std::max(a, b)};
        }
    }

    void pair_neighbours() {
        // Equilateral triangles were meant to be triangles.
        const auto is_equilateral = [&](std::size_t edge) {
            const auto [shortest, longest] =
                std::minmax({glm::length(along(edge, 0)), glm::length(along(edge, 1)), glm::length(along(edge, 2))});
            return longest < 1.2 * shortest;
        };
        for (std::size_t first = 0; first + 3 < corners_.size(); first += 3) {
            for (std::size_t k = 0; k < 9 && !(is_equilateral(first) && is_equilateral(first + 3)); ++k) {
                try_pair(first + k / 3, first + 3 + k % 3, 0);
            }
        }
    }

    void pair_longest_edges() {
        std::map<std::pair<Cage::Index, Cage::Index>, std::size_t> longest;
        for (std::size_t first = 0; first < corners_.size(); first += 3) {
            const std::size_t edge = std::ranges::max(std::array{first, first + 1, first + 2}, {},
                                                      [&](std::size_t k) { return glm::length(along(k, 0)); });
            // The angle across from it is over 75 degrees.
            if (!partners_[first / 3] && cosine_opposite(edge) < 0.26) {
                longest[{corner(edge, 0).vertex, corner(edge, 1).vertex}] = edge;
                if (const auto other = longest.find({corner(edge, 1).vertex, corner(edge, 0).vertex});
                    other != longest.end()) {
                    try_pair(edge, other->second, 0.7);
                }
            }
        }
    }

    std::span<const FaceCorner> corners_;
    std::vector<std::optional<Pair>> partners_;  ///< By triangle: the two edges that it and its partner lose.
};

}  // namespace

std::vector<std::vector<FaceCorner>> pair_triangles(std::span<const FaceCorner> corners) {
    return Pairing(corners).faces();
}

}  // namespace camber::io
