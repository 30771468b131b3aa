#pragma once

#include <camber/geometry/patch_set.hpp>

namespace camber {

[[nodiscard]] Placement choose_placement(const Box& bounds);

/// The arrays of a PatchSet that is being built.
struct PatchArrays {
    std::vector<Patch>& patches;
    std::vector<Vec3>& points;
    std::vector<double>& weights;

    /// Gives `patch` this net, at the end of the points.
    void append(Patch& patch, NetView net) const {
        patch.first_point = points.size();
        patch.degrees = net.degrees;
        if (net.is_rational()) {
            patch.family = Family::rational;
            weights.resize(points.size());
            weights.insert(weights.end(), net.weights.begin(), net.weights.end());
        }
        points.insert(points.end(), net.points.begin(), net.points.end());
    }
};

/// Takes the patches of one object from its family. Their seams are found afterward, from their positions.
class PatchWriter {
public:
    PatchWriter(PatchArrays arrays, const Object& object, ObjectId id) : arrays_(arrays), object_(&object), id_(id) {}

    [[nodiscard]] const Object& object() const { return *object_; }

    /// Room for a large object at once; small ones grow the arrays as usual.
    void reserve(std::size_t count, Degrees degrees = bicubic) const {
        if (count > arrays_.patches.size()) {
            arrays_.patches.reserve(arrays_.patches.size() + count);
            arrays_.points.reserve(arrays_.points.size() + count * degrees.point_count());
        }
    }

    void add(NetView net, std::optional<Beta> own, Family family = Family::tensor,
             Tension tension = Tension::fixed) const {
        own = own ? own : object_->beta;
        arrays_.append(
            arrays_.patches.emplace_back(Patch{.object = id_,
                                               .family = family,
                                               .tension = tension,
                                               .beta_u = own ? BetaSource::own(own->u) : BetaSource::shared_u(),
                                               .beta_v = own ? BetaSource::own(own->v) : BetaSource::shared_v()}),
            net);
    }

    // What the object keeps beside its nets.
    std::optional<PointGrid> smooth_grid;

private:
    PatchArrays arrays_;
    const Object* object_;
    ObjectId id_;
};

}  // namespace camber
