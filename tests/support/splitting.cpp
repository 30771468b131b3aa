#include "tests/support/splitting.hpp"

#include <camber/geometry/refine.hpp>

namespace camber::test {

Patches split_at_random(Patches shape, int rounds, Random& random) {
    for (int round = 0; round < rounds; ++round) {
        Patches finer;
        for (const TensorPatch& patch : shape.patches) {
            if (random.below(2) == 0) {
                finer.patches.push_back(patch);
                continue;
            }
            for (const Net& part : require(subdivide(patch.net, {}, 0.1 + 0.8 * random.uv()))) {
                finer.patches.push_back({part, patch.beta});
            }
        }
        shape = std::move(finer);
    }
    return shape;
}

Patches t_junction(double cut) {
    Random random(3);
    const Net whole = bumpy_net(bicubic, random);
    Net beside = whole;
    for (std::size_t k = 0; k < beside.points().size(); ++k) {
        beside.points()[k] = whole(3, k % 4) + static_cast<double>(k >> 2U) * (whole(3, k % 4) - whole(2, k % 4));
    }
    const std::array parts = require(subdivide(beside, {}, {0.5, cut}));
    return {{{whole}, {parts[0]}, {parts[1]}}};
}

}  // namespace camber::test
