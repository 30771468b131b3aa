#include <camber/geometry/patch_set.hpp>
#include <cmath>

#include "geometry/failure.hpp"
#include "geometry/seam_finder.hpp"

namespace camber {
namespace {

Placement choose_placement(const Box& bounds) {
    const double size = bounds.diagonal();
    const bool suits_float = size >= 0x1p-8 && size <= 0x1p16 && bounds.reach() <= 16 * size;
    if (suits_float || size == 0) {
        return {};
    }
    return {bounds.center(), std::ldexp(1.0, std::ilogb(size))};
}

}  // namespace

class PatchSetBuilder {
public:
    void add(const Object& object) {
        object_ = &object;
        const std::size_t first_patch = set_.patches.size();
        std::visit([this](const auto& shape) { add_shape(shape); }, object.shape);
        set_.parts.push_back({{first_patch, set_.patches.size() - first_patch}, object.color});
    }

    PatchSet finish() {
        set_.bounds = bounding_box(set_.points);
        set_.placement = choose_placement(set_.bounds);
        set_.seams = find_seams(set_.patches, set_.points, rounding_tolerance(set_.bounds));
        return PatchSet(std::move(set_));
    }

private:
    void add_shape(const Patches& shape) {
        for (const TensorPatch& patch : shape.patches) {
            add_patch(patch.net, patch.beta ? patch.beta : object_->beta);
        }
    }

    void add_patch(NetView net, const std::optional<Beta>& own) {
        if (own && !is_valid(*own)) {
            fail("patch {} (in \"{}\") has beta {}, {}; beta must be 0 or more", set_.patches.size(), object_->name,
                 own->u, own->v);
        }
        for (const Vec3& point : net.points) {
            if (!is_usable(point)) {
                fail("patch {} (in \"{}\") has a coordinate that is not a number from -{} to {}", set_.patches.size(),
                     object_->name, max_coordinate, max_coordinate);
            }
        }
        set_.patches.push_back({.first_point = set_.points.size(),
                                .degrees = net.degrees,
                                .object = static_cast<ObjectId>(set_.parts.size()),
                                .beta_u = own ? BetaSource::own(own->u) : BetaSource::shared_u(),
                                .beta_v = own ? BetaSource::own(own->v) : BetaSource::shared_v()});
        set_.points.insert(set_.points.end(), net.points.begin(), net.points.end());
    }

    PatchSet::Data set_;
    const Object* object_ = nullptr;
};

Result<PatchSet> PatchSet::build(const Scene& scene) {
    return guarded([&] {
        PatchSetBuilder builder;
        for (const Object& object : scene.objects) {
            builder.add(object);
        }
        return builder.finish();
    });
}

}  // namespace camber
