// BS-patches as parts of a scene.
#include "geometry/internal/families.hpp"
#include "geometry/patch_set/patch_writer.hpp"
#include "geometry/scene/check_part.hpp"

namespace camber {
namespace {

void check_bs(const BsPatches& shape) {
    for (std::size_t k = 0; k < shape.patches.size(); ++k) {
        check_part(shape.patches[k].net().points(), shape.patches[k].beta, named("patch", k));
    }
}

void write_bs(const BsPatches& shape, PatchWriter& writer) {
    writer.reserve(shape.patches.size());
    for (const BsPatch& patch : shape.patches) {
        writer.add(patch.net(), patch.beta, Family::bs);
    }
}

void read_bs_points(const BsPatches& shape, const PointReader& read) {
    std::ranges::for_each(shape.patches, [&](const BsPatch& patch) { read(patch.net().points()); });
}

/// Fails if the change leaves a patch without its condition.
void change_bs_points(BsPatches& shape, const PointChanger& change) {
    for (BsPatch& patch : shape.patches) {
        Net net = patch.net();
        change(net.points());
        const std::optional<Beta> beta = patch.beta;
        patch = value_or_fail(BsPatch::from_boundary(net));
        patch.beta = beta;
    }
}

}  // namespace

FamilyRules<BsPatches> rules_of(const BsPatches& /*shape*/) {
    return {
        .check = check_bs,
        .write_patches = write_bs,
        .read_points = read_bs_points,
        .change_points = change_bs_points,
        .own_beta = [](const BsPatches& shape, std::size_t k) { return shape.patches[k].beta; },
        .set_own_beta = [](BsPatches& shape, std::size_t k, std::optional<Beta> to) { shape.patches[k].beta = to; }};
}

}  // namespace camber
