// .gbp, the classic patch: each point is written once, ring after ring, and belongs to the ribbons on both sides of
// its corner.
#include "io/patches/multi_sided_formats.hpp"
#include "io/text/tokenizer.hpp"

namespace camber::io {

MultiSidedPatch read_gbp(std::string_view text) {
    Tokenizer tokens(text);
    const std::size_t n = tokens.count("the side count", 3, max_sides);
    const Degree d = tokens.count("the degree", 3, max_degree);
    const Vec3 center = tokens.point();
    const std::size_t rows = (d + 1) / 2;
    std::vector<Ribbon> sides(n, Ribbon{d, rows, bezier_knots(d), std::vector<Vec3>(rows * (d + 1))});
    const auto point = [&](std::size_t side, std::size_t j, std::size_t k) -> Vec3& {
        return sides[side % n].points[k * (d + 1) + j];
    };
    for (std::size_t k = 0; k < rows; ++k) {
        for (std::size_t i = 0; i < n; ++i) {
            for (std::size_t j = k; j < d - k; ++j) {
                point(i, j, k) = tokens.point();
            }
        }
    }
    if (!tokens.at_end()) {
        tokens.fail("the file goes on after the points of a patch of {} sides and degree {}", n, d);
    }
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t k = 0; k < rows; ++k) {
            for (std::size_t j = 0; j < k; ++j) {
                point(i, j, k) = point(i + n - 1, d - k, j);
            }
            for (std::size_t j = d - k; j <= d; ++j) {
                point(i, j, k) = point(i + 1, k, d - j);
            }
        }
    }
    return {{std::move(sides)}, Blending::classic, center};
}

}  // namespace camber::io
