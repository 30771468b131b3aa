// What the back ends consume: flat arrays of nets, and the seams that hold them together.
#pragma once

#include <array>
#include <camber/geometry/ids.hpp>
#include <camber/geometry/jobs.hpp>
#include <camber/geometry/result.hpp>
#include <camber/geometry/scene.hpp>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace camber {

/// Where one direction of a patch takes its tension from: a value of its own, or a component of the shared beta.
class BetaSource {
public:
    constexpr BetaSource() = default;
    [[nodiscard]] static constexpr BetaSource own(double beta) { return BetaSource(beta); }
    [[nodiscard]] static constexpr BetaSource shared_u() { return BetaSource(-1); }
    [[nodiscard]] static constexpr BetaSource shared_v() { return BetaSource(-2); }

    [[nodiscard]] constexpr double resolve(Beta shared) const {
        if (code_ >= 0) {
            return code_;
        }
        return *this == shared_u() ? shared.u : shared.v;
    }
    /// The own value; or -1 for the shared u, -2 for the shared v. Shaders read this form.
    [[nodiscard]] constexpr double code() const { return code_; }
    friend constexpr bool operator==(BetaSource, BetaSource) = default;

private:
    constexpr explicit BetaSource(double code) : code_(code) {}
    double code_ = 0;
};

/// The sides of a multi-sided patch are numbered loop after loop, past the four that have names.
struct PatchSide {
    PatchId patch{};
    Side side = Side::v0;

    friend bool operator==(PatchSide, PatchSide) = default;
};

/// A curve that bounds one or more patches. All of them hold exactly its control points and take their boundary
/// points from it, at one beta and in one direction, so they cannot come apart.
///
/// At a T-junction the seam is ranged: each side follows only a range of it, with control points of its own. Then
/// `sides` are the longest, which gives the beta, and one that it meets; `side_count` is the fewest at any point.
struct Seam {
    std::array<PatchSide, 2> sides{};   ///< The first gives the direction. An open seam names its side twice.
    std::array<BetaSource, 2> betas{};  ///< The seam's beta is their mean.
    std::uint32_t side_count = 1;       ///< 1: open or collapsed. 2: shared. More: the surface branches here.
    bool collapsed = false;             ///< The whole side is one point.
    bool solved = false;  ///< It belongs to one grid with smooth tension, which gives its curve in place of beta.
    bool ranged = false;  ///< See PatchSet::seam_range().
};

struct SeamUse {
    SeamId seam{};
    bool reversed = false;  ///< The side runs against the seam.
};

enum class Family : std::uint8_t {
    tensor,
    bs,
    rational,
    multi_sided,  ///< It has no net: its degrees are 0, and its sides are those of PatchSet::sides().
    cage,         ///< A face of one. The same holds, and its sides run head to tail too.
};

/// A patch; or, with degree 0 in v and no sides, a segment of a curve.
struct Patch {
    std::size_t first_point = 0;
    Degrees degrees;
    ObjectId object{};
    Family family = Family::tensor;
    Tension tension = Tension::fixed;  ///< Unless it is `fixed`, the points are the Bezier net at beta 0.
    BetaSource beta_u;
    BetaSource beta_v;
    std::array<SeamUse, 4> sides{};  ///< By Side.

    [[nodiscard]] Beta beta(Beta shared) const { return {beta_u.resolve(shared), beta_v.resolve(shared)}; }

    [[nodiscard]] bool has_net() const { return family != Family::multi_sided && family != Family::cage; }

    /// The indices of a side within the net, in the direction of its seam.
    [[nodiscard]] Line seam_line(Side side) const {
        return sides[index(side)].reversed ? degrees.side(side).reversed() : degrees.side(side);
    }
};

/// The coordinates in which back ends compute in float: model = origin + scale * local.
/// It is the identity unless the model is so large, small or far away that float would spoil it.
struct Placement {
    Vec3 origin{0};
    double scale = 1;  ///< A power of two.

    [[nodiscard]] Float3 to_local(const Vec3& point) const {
        return {(point.x - origin.x) * (1 / scale), (point.y - origin.y) * (1 / scale),
                (point.z - origin.z) * (1 / scale)};
    }
    [[nodiscard]] Vec3 to_model(const Float3& point) const { return origin + scale * Vec3(point); }
    [[nodiscard]] Mat4 model_from_local() const {
        return {Vec4(scale, 0, 0, 0), Vec4(0, scale, 0, 0), Vec4(0, 0, scale, 0), Vec4(origin, 1)};
    }

    friend bool operator==(const Placement&, const Placement&) = default;
};

/// The part of a PatchSet that came from one object.
struct Part {
    PatchRange patches;
    Color color;
    bool visible = true;
    std::optional<PointGrid> smooth_grid;  ///< What smooth tension solves again for each beta. A curve is one column.
};

class PatchSet;
struct CompiledPatch;
struct CompiledCage;
struct Junctions;
class PieceOrigins;

struct BuildOptions {
    /// A multi-sided patch whose ribbons are the same as one of these takes over its domain, and if nothing
    /// else has changed its pieces too.
    const PatchSet* previous = nullptr;
    /// It takes the domain of the same object even if its points have moved. Its pieces then only follow the
    /// points, which is quick and less smooth. That is for the length of a drag.
    bool keep_domains = false;
    /// Called after each object, for showing progress: in any order and perhaps from a job, but one call at a time.
    std::function<void(ObjectId)> on_object{};
    /// How far the pieces of a multi-sided patch may be from it, as a share of its diagonal. Infinity takes the fewest,
    /// and does not smooth them: that is for sets that will not be drawn.
    double piece_tolerance = 2e-4;
    std::optional<double> piece_distance{};  ///< A further limit, in model units.
    RunJobs run_jobs{};                      ///< A job sets up one multi-sided patch.
    /// cages::set_up, for a scene with a cage. A cage of `previous` that differs only in its positions or its surface
    /// is not set up again.
    Result<std::shared_ptr<const CageSetup>> (*set_up_cage)(const Cage&, const CageLimits&) = nullptr;
    CageLimits cage_limits{};
};

/// A scene compiled for evaluation. It does not depend on the shared beta.
/// It is immutable: copies share their data, and any thread may read it.
class PatchSet {
public:
    /// Fails if check() does for an object, or a multi-sided patch has no domain. Time is linear in the scene.
    /// Where sides of different degrees meet, the nets are elevated to match.
    [[nodiscard]] static Result<PatchSet> build(const Scene& scene, const BuildOptions& options = {});

    [[nodiscard]] std::span<const Vec3> points() const { return data_->points; }
    [[nodiscard]] std::span<const Patch> patches() const { return std::span(data_->patches).first(all().count); }
    [[nodiscard]] std::span<const Seam> seams() const { return data_->seams; }
    /// By ObjectId.
    [[nodiscard]] std::span<const Part> parts() const { return data_->parts; }
    /// Of the control points. It holds every tensor-product patch and every cage at every beta.
    [[nodiscard]] const Box& bounds() const { return data_->bounds; }
    [[nodiscard]] const Placement& placement() const { return data_->placement; }

    /// The patches of the surfaces.
    [[nodiscard]] PatchRange all() const { return {0, data_->patch_count}; }
    /// The segments of the curves, which are numbered after the patches.
    [[nodiscard]] PatchRange curves() const { return {all().count, data_->patches.size() - all().count}; }
    [[nodiscard]] const Patch& patch(PatchId id) const { return data_->patches[index(id)]; }
    [[nodiscard]] const Seam& seam(const Patch& patch, Side side) const {
        return data_->seams[index(patch.sides[index(side)].seam)];
    }
    [[nodiscard]] NetView net(PatchId id) const {
        const Patch& p = patch(id);
        const std::size_t count = p.degrees.point_count();
        return {p.degrees, points().subspan(p.first_point, count),
                p.family == Family::rational ? std::span(data_->weights).subspan(p.first_point, count)
                                             : std::span<const double>{}};
    }

    /// Of a patch of any family.
    [[nodiscard]] std::span<const SeamUse> sides(PatchId id) const;

    /// Where a side starts and ends on its seam, which runs from 0 to 1. It falls if the side is reversed.
    [[nodiscard]] Vec2 seam_range(PatchSide side) const;
    /// The T-junctions: corners that lie within another patch's side.
    [[nodiscard]] std::size_t junction_count() const;
    /// For the back ends. Null if no seam is ranged.
    [[nodiscard]] const Junctions* junctions() const { return data_->junctions.get(); }

    [[nodiscard]] bool has_multi_sided() const { return data_->has_multi_sided; }
    /// For the back ends. Null for any other family.
    [[nodiscard]] const CompiledPatch* multi_sided(PatchId id) const {
        return data_->multi_sided[index(patch(id).object)].get();
    }

    /// For the back ends. Null for any other family.
    [[nodiscard]] const CompiledCage* cage(PatchId id) const { return data_->cages[index(patch(id).object)].get(); }
    /// For the back ends. Where an infinite beta takes the points of a piece of a cage.
    [[nodiscard]] std::span<const Vec3> taut_points(PatchId id) const {
        return std::span(data_->taut_points).subspan(patch(id).first_point, patch(id).degrees.point_count());
    }

    /// For the back ends: the same surface with a patch for each piece. It is this set if each patch is one piece.
    [[nodiscard]] const PatchSet& pieces() const { return data_->pieces ? *data_->pieces : *this; }
    /// For the back ends. Null unless this is the pieces() of another set.
    [[nodiscard]] const PieceOrigins* origins() const { return data_->origins.get(); }

    /// Whether one is a copy of the other.
    friend bool operator==(const PatchSet&, const PatchSet&) = default;

private:
    friend class PatchSetBuilder;
    friend class PieceConcatenator;

    struct Data {
        std::vector<Vec3> points;
        std::vector<double> weights;  ///< Like the points, as far as the last rational patch.
        std::vector<Patch> patches;
        std::size_t patch_count = 0;
        std::vector<Seam> seams;
        std::vector<Part> parts;
        std::vector<std::shared_ptr<const CompiledPatch>> multi_sided;  ///< By object.
        bool has_multi_sided = false;
        std::vector<std::shared_ptr<const CompiledCage>> cages;  ///< By object.
        std::vector<Vec3> taut_points;  ///< Like the points, as far as the last piece of a cage.
        std::shared_ptr<const Junctions> junctions;
        std::shared_ptr<const PatchSet> pieces;
        std::shared_ptr<const PieceOrigins> origins;
        Box bounds;
        Placement placement;
    };

    explicit PatchSet(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

    std::shared_ptr<const Data> data_;
};

}  // namespace camber
