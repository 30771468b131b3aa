#include "geometry/families/multi_sided/plane.hpp"

#include <utility>

namespace camber {

double signed_area(const Outline& outline) {
    double area = 0;
    for (Vec2 a = outline.back(); const Vec2 b : outline) {
        area += cross(std::exchange(a, b), b);
    }
    return area;
}

bool encloses(const Outline& outline, Vec2 point) {
    bool inside = false;
    for (Vec2 a = outline.back(); const Vec2 b : outline) {
        inside = inside != ((a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y));
        a = b;
    }
    return inside;
}

Vec2 nearest_on(const Outline& outline, Vec2 point) {
    Vec2 best = outline.back();
    for (Vec2 a = outline.back(); const Vec2 b : outline) {
        const Vec2 near = nearest_on_segment(point, std::exchange(a, b), b);
        best = glm::dot(near - point, near - point) < glm::dot(best - point, best - point) ? near : best;
    }
    return best;
}

bool outlines_cross(const Outline& a, const Outline& b) {
    for (std::size_t i = 0; i < a.size(); ++i) {
        const Vec2 from = a[i];
        const Vec2 to = a[(i + 1) % a.size()];
        for (Vec2 c = b.back(); const Vec2 d : b) {
            if (segments_cross(from, to, std::exchange(c, d), d)) {
                return true;
            }
        }
    }
    return false;
}

}  // namespace camber
