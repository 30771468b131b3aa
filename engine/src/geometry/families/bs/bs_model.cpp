#include <algorithm>
#include <camber/geometry/bezier_pieces.hpp>
#include <camber/geometry/bs_model.hpp>
#include <camber/geometry/refine.hpp>
#include <camber/geometry/smoothness.hpp>
#include <cmath>

#include "base/failure.hpp"
#include "geometry/families/bs/least_move.hpp"
#include "geometry/internal/bernstein.hpp"
#include "geometry/patch_set/crease.hpp"
#include "geometry/patch_set/partial_builds.hpp"

namespace camber {
namespace {

constexpr double max_patches = 20e6;

void check_convertible(const Object& object, const PatchSet& set, PatchRange range) {
    if (std::holds_alternative<MultiSidedPatch>(object.shape)) {
        fail("\"{}\" is multi-sided, and cannot become a BS-patch", object.name);
    }
    if (cage_of(object)) {
        fail("\"{}\" is a cage, and cannot become BS-patches", object.name);
    }
    for (std::size_t k = 0; k < range.count; ++k) {
        const Net* own = net_of(object, k);
        const NetView net = own ? *own : set.net(static_cast<PatchId>(range.first + k));
        if (net.degrees.u > 3 || net.degrees.v > 3 || net.is_rational()) {
            fail(
                "patch {} of \"{}\" is {}of degrees {} x {}; only polynomial patches up to bicubic can become "
                "BS-patches",
                k, object.name, net.is_rational() ? "rational, " : "", net.degrees.u, net.degrees.v);
        }
    }
}

void add_pieces(const Net& net, std::optional<Beta> beta, std::size_t rounds, Patches& shape) {
    if (rounds == 0) {
        shape.patches.push_back({net, beta});
        return;
    }
    for (const Net& piece : value_or_fail(subdivide(net, {}))) {
        add_pieces(piece, beta, rounds - 1, shape);
    }
}

double largest_distance(std::span<const Vec3> a, std::span<const Vec3> b) {
    constexpr std::size_t steps = 8;
    static const auto basis = [] {
        std::array<Weights, steps + 1> table{};
        for (std::size_t k = 0; k <= steps; ++k) {
            table[k] = bernstein(3, static_cast<double>(k) / steps);
        }
        return table;
    }();
    double largest = 0;
    for (const Weights& u : basis) {
        std::array<Vec3, 4> row{};
        for (std::size_t k = 0; k < a.size(); ++k) {
            row[k % 4] += u[k / 4] * (a[k] - b[k]);
        }
        for (const Weights& v : basis) {
            largest = std::max(largest, glm::length(v[0] * row[0] + v[1] * row[1] + v[2] * row[2] + v[3] * row[3]));
        }
    }
    return largest;
}

/// Tension is to act on the converted patches, so it plays no part in the conversion.
Surface without_tension(Scene scene) {
    for (Object& object : scene.objects) {
        object.beta.reset();
        if (auto* shape = std::get_if<Patches>(&object.shape)) {
            std::ranges::for_each(shape->patches, [](TensorPatch& patch) { patch.beta.reset(); });
        }
    }
    return {build_with_whole_seams(scene), {}};
}

}  // namespace

Result<Scene> split_into_bicubics(const Scene& scene, std::size_t rounds) {
    return guarded([&] {
        const PatchSet set = build_without_pieces(scene);
        if (static_cast<double>(set.all().count) * std::pow(4.0, static_cast<double>(rounds)) > max_patches) {
            fail("splitting {} {} times would pass the limit of {} patches", counted(set.all().count, "patch"), rounds,
                 max_patches);
        }
        Scene split = scene;
        for (std::size_t number = 0; number < scene.objects.size(); ++number) {
            const Object& object = scene.objects[number];
            const PatchRange range = set.parts()[number].patches;
            if (is_curve(object)) {
                continue;
            }
            check_convertible(object, set, range);
            Patches shape;
            for (const PatchId id : range) {
                const NetView net = set.net(id);
                add_pieces(net.degrees == bicubic ? Net(net) : value_or_fail(elevate(net, {}, bicubic)),
                           piece_beta(object, index(id) - range.first), rounds, shape);
            }
            split.objects[number].shape = std::move(shape);
        }
        return split;
    });
}

Result<BsConversion> convert_to_bs(const Scene& scene, std::size_t rounds) {
    return guarded([&] {
        BsConversion result{value_or_fail(split_into_bicubics(scene, rounds))};
        const Surface before = without_tension(result.scene);
        const PatchSet& set = before.set();
        std::vector<SeamId> smooth;
        for (const SeamReport& report : classify(before).seams) {
            if (report.smoothness >= Smoothness::g1) {
                smooth.push_back(report.seam);
            }
        }
        const bool is_bs_already = std::ranges::all_of(scene.objects, [](const Object& object) {
            return is_curve(object) || std::holds_alternative<BsPatches>(object.shape);
        });
        if (is_bs_already && rounds == 0) {
            return BsConversion{scene};
        }
        const std::vector<Vec3> points = set.all().count > 0 ? move_to_bs(set, smooth) : std::vector<Vec3>{};
        const auto net = [&](PatchId id) {
            return NetView{bicubic, std::span(points).subspan(set.patch(id).first_point, bicubic.point_count())};
        };

        for (std::size_t number = 0; number < scene.objects.size(); ++number) {
            Object& object = result.scene.objects[number];
            if (is_curve(object)) {
                continue;
            }
            BsPatches shape;
            for (const PatchId id : set.parts()[number].patches) {
                const std::optional<Beta> beta = piece_beta(object, shape.patches.size());
                shape.patches.emplace_back(value_or_fail(BsPatch::from_boundary(net(id)))).beta = beta;
            }
            object.shape = std::move(shape);
        }
        // Both are measured as they are drawn: tension acts on the parts of a patch otherwise than on the whole.
        const Surface after(build_with_whole_seams(result.scene), scene.beta);
        const Scene drawn =
            value_or_fail(split_into_bicubics(convert_to_pieces(scene, build_without_pieces(scene)), rounds));
        for (std::size_t number = 0; number < drawn.objects.size(); ++number) {
            const PatchRange range = is_curve(drawn.objects[number]) ? PatchRange{} : set.parts()[number].patches;
            for (const PatchId id : range) {
                result.largest_move =
                    std::max(result.largest_move,
                             largest_distance(after.bezier_net(id).points(),
                                              net_of(drawn.objects[number], index(id) - range.first)->points()));
            }
        }
        for (const SeamId id : smooth) {
            const auto [a, b] = set.seams()[index(id)].sides;
            result.largest_crease = std::max(
                result.largest_crease, crease_between(set, a, after.bezier_net(a.patch), b, after.bezier_net(b.patch)));
        }
        return result;
    });
}

}  // namespace camber
