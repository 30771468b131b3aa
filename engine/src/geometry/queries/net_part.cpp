#include "geometry/queries/net_search.hpp"

namespace camber {

NetPart NetPart::of(NetView net, const Vec3& origin, const glm::dmat3& axes) {
    NetPart part{net.degrees, std::vector<Vec4>(net.points.size())};
    for (std::size_t k = 0; k < part.points.size(); ++k) {
        part.points[k] = net.weight(k) * Vec4((net.points[k] - origin) * axes, 1);
    }
    return part;
}

Vec2 NetPart::lengths() const {
    Vec2 squares(0);
    for (std::size_t i = 0; i <= degrees.u; ++i) {
        for (std::size_t j = 0; j <= degrees.v; ++j) {
            const Vec3 along_u = place(i, j) - place(0, j);
            const Vec3 along_v = place(i, j) - place(i, 0);
            squares = glm::max(squares, Vec2(glm::dot(along_u, along_u), glm::dot(along_v, along_v)));
        }
    }
    return {std::sqrt(squares.x), std::sqrt(squares.y)};
}

std::array<NetPart, 2> NetPart::halves() const {
    const Vec2 size = lengths();
    const int axis = size.x >= size.y ? 0 : 1;
    const auto [degree, across] = axis == 0 ? std::pair(degrees.u, degrees.v) : std::pair(degrees.v, degrees.u);
    std::array parts{*this, *this};
    parts[0].high[axis] = parts[1].low[axis] = (low[axis] + high[axis]) / 2;
    for (std::size_t line = 0; line <= across; ++line) {
        const auto number = [&](std::size_t k) { return axis == 0 ? degrees.at(k, line) : degrees.at(line, k); };
        // De Casteljau's steps leave the second half in place.
        std::vector<Vec4>& second = parts[1].points;
        for (std::size_t step = 1; step <= degree; ++step) {
            for (std::size_t k = 0; k + step <= degree; ++k) {
                second[number(k)] = (second[number(k)] + second[number(k + 1)]) / 2.0;
            }
            parts[0].points[number(step)] = second[number(0)];
        }
    }
    return parts;
}

}  // namespace camber
