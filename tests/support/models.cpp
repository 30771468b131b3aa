#include "tests/support/models.hpp"

#include <camber/io/read.hpp>
#include <numbers>
#include "rendering/build_set.hpp"
#include "rendering/parallel_mesh.hpp"

namespace camber::test {
namespace {

template <class PointAt>
Net make_net(Degrees degrees, const PointAt& point_at) {
    Net net(degrees);
    for (std::size_t i = 0; i <= degrees.u; ++i) {
        for (std::size_t j = 0; j <= degrees.v; ++j) {
            net(i, j) = point_at(i, j);
        }
    }
    return net;
}

Vec2 fraction(Degrees degrees, std::size_t i, std::size_t j) {
    return Vec2(i, j) / Vec2(degrees.u, degrees.v);
}

Vec2 on_circle(double turns) {
    return {std::cos(2 * std::numbers::pi * turns), std::sin(2 * std::numbers::pi * turns)};
}

}  // namespace

Net bumpy_net(Degrees degrees, Random& random) {
    const Vec3 roughness(0.15 / static_cast<double>(degrees.u), 0.15 / static_cast<double>(degrees.v), 0.3);
    return make_net(degrees, [&](std::size_t i, std::size_t j) {
        return Vec3(fraction(degrees, i, j), 0) + roughness * random.point();
    });
}

Scene scene_of(Shape shape, Beta beta) {
    return {.objects = {{"test", std::move(shape)}}, .beta = beta};
}

Scene scene_of(const Net& net, Beta beta) {
    return scene_of(Patches{{{net}}}, beta);
}

PatchSet compile(const Scene& scene) {
    // Tests compile one scene many times over, and a multi-sided patch need be fitted only once.
    static std::optional<PatchSet> last;
    PatchSet set = samples::build_set(scene, {.previous = last ? &*last : nullptr, .run_jobs = samples::on_all_cores});
    last = set.has_multi_sided() ? std::optional(set) : last;
    return set;
}

PatchSet compile_roughly(const Scene& scene) {
    return samples::build_set(scene, {.piece_tolerance = std::numeric_limits<double>::infinity()});
}

Patches scrambled(Patches shape, Random& random) {
    for (TensorPatch& patch : shape.patches) {
        const Net old = patch.net;
        const Degrees degrees = old.degrees();
        const std::size_t choice = random.below(8);
        const bool transposed = choice >= 4;
        std::vector<double> weights;
        patch.net = make_net(transposed ? Degrees{degrees.v, degrees.u} : degrees, [&](std::size_t i, std::size_t j) {
            if (transposed) {
                std::swap(i, j);
            }
            const std::size_t k =
                degrees.at((choice & 1U) != 0 ? degrees.u - i : i, (choice & 2U) != 0 ? degrees.v - j : j);
            weights.push_back(NetView(old).weight(k));
            return old.points()[k];
        });
        if (NetView(old).is_rational()) {
            patch.net.set_weights(std::move(weights));
        }
    }
    return shape;
}

Patches ring_of_mixed_degrees(Degree around) {
    Patches shape;
    constexpr std::array<Degree, 4> along{3, 2, 4, 3};
    for (std::size_t k = 0; k < 3 * along.size(); ++k) {
        const Degrees degrees{along[k / 3], around};
        shape.patches.push_back({make_net(degrees, [&](std::size_t i, std::size_t j) {
            const Vec2 turns = (Vec2(k / 3, k % 3) + fraction(degrees, i, j)) / Vec2(along.size(), 3);
            const Vec2 section = on_circle(turns.y);
            return Vec3((3 + section.x) * on_circle(turns.x), section.y);
        })});
    }
    return shape;
}

Patches ball() {
    constexpr double handle = 0.5522847498307936;
    constexpr std::array<Vec2, 4> arc{{{1, 0}, {1, handle}, {handle, 1}, {0, 1}}};
    Patches shape;
    for (std::size_t octant = 0; octant < 8; ++octant) {
        const Vec3 mirror = 1.0 - 2.0 * Vec3(octant & 1U, octant >> 1U & 1U, octant >> 2U);
        shape.patches.push_back({make_net(bicubic, [&](std::size_t i, std::size_t j) {
            return Vec3(0.3, 0.1, 0.7) + mirror * Vec3(arc[j].x * arc[i], arc[j].y);
        })});
    }
    return shape;
}

Scene read_data(const char* name) {
    return require(io::read_scene(data_file(name))).scene;
}

double largest_gap(std::span<const Vec3> a, std::span<const Vec3> b) {
    if (a.size() != b.size()) {
        return std::numeric_limits<double>::infinity();
    }
    Worst gap;
    for (std::size_t k = 0; k < a.size(); ++k) {
        gap.add(a[k], b[k]);
    }
    return gap.value;
}

}  // namespace camber::test
