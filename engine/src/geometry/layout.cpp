#include <camber/geometry/layout.hpp>
#include <limits>

#include "geometry/failure.hpp"

namespace camber {

Result<Layout> Layout::create(const PatchSet& set, Sampling sampling) {
    return guarded([&] {
        if (sampling.level < Level{1} || sampling.level > max_level) {
            fail("level {} is not from 1 to {}", segments(sampling.level), segments(max_level));
        }
        const Layout layout(set.patches().size(), sampling);
        const std::size_t count = layout.vertices(set.all()).count;
        if (count > std::numeric_limits<std::uint32_t>::max()) {
            fail("{} patches at level {} have {} vertices, more than 32-bit indices can number; lower the level",
                 set.patches().size(), segments(sampling.level), count);
        }
        return layout;
    });
}

Slice Layout::vertices(PatchRange range) const {
    const std::size_t n = segments(sampling_.level);
    const std::size_t each = (n + 1) * (n + 1);
    return {range.first * each, range.count * each};
}

Slice Layout::triangles(PatchRange range) const {
    const std::size_t n = segments(sampling_.level);
    const std::size_t each = 2 * n * n;
    return {range.first * each, range.count * each};
}

}  // namespace camber
