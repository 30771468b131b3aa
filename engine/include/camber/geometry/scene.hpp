// What people author and save: plain values in double precision.
#pragma once

#include <camber/geometry/bs_patch.hpp>
#include <camber/geometry/cage.hpp>
#include <camber/geometry/camera.hpp>
#include <camber/geometry/ids.hpp>
#include <camber/geometry/interpolation.hpp>
#include <camber/geometry/multi_sided.hpp>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace camber {

/// A Beta-Bezier patch.
struct TensorPatch {
    Net net;
    std::optional<Beta> beta{};  ///< Its own tension, in place of its object's.

    friend bool operator==(const TensorPatch&, const TensorPatch&) = default;
};

/// A side of a patch, which is counted within its object.
struct NetSide {
    std::size_t patch = 0;
    Side side = Side::v0;

    friend bool operator==(NetSide, NetSide) = default;
};

/// Keeps the derivative across a shared side of two polynomial patches continuous in direction. It is C1 at ratio 1,
/// and otherwise G1. See joins.hpp.
struct Join {
    NetSide first;
    NetSide second;
    bool reversed = false;  ///< The two sides run against each other.
    double ratio = 1;       ///< The second's derivative over the first's.

    friend bool operator==(const Join&, const Join&) = default;
};

[[nodiscard]] constexpr bool is_valid_ratio(double ratio) {
    return ratio >= 1e-3 && ratio <= 1e3;
}

/// Any number of patches. Which of them are neighbours is found from their positions.
struct Patches {
    std::vector<TensorPatch> patches;
    std::vector<Join> joins{};
    /// If there is one, its faces are the patches, and the two lists above are empty.
    std::optional<Cage> cage{};

    friend bool operator==(const Patches&, const Patches&) = default;
};

struct BsPatches {
    std::vector<BsPatch> patches;

    friend bool operator==(const BsPatches&, const BsPatches&) = default;
};

/// A Beta-Bezier curve, from 2 to max_degree + 1 points.
struct CurveSegment {
    Polygon points;
    std::optional<double>
        beta{};  ///< Its own tension. Without one, a curve takes the u of its object's or the scene's.
    std::vector<double> weights{};  ///< Empty unless it is rational.

    friend bool operator==(const CurveSegment&, const CurveSegment&) = default;
};

struct Curves {
    std::vector<CurveSegment> segments;

    friend bool operator==(const Curves&, const Curves&) = default;
};

using Shape = std::variant<Patches, InterpolatedGrid, Curves, InterpolatedCurve, BsPatches, MultiSidedPatch>;

inline constexpr Color default_color{0.80F, 0.56F, 0.38F};

struct Object {
    std::string name;
    Shape shape;
    Color color = default_color;
    std::optional<Beta> beta{};  ///< Its own tension, in place of the scene's.
    bool visible = true;         ///< A hidden object is not drawn, but is still part of the model.

    friend bool operator==(const Object&, const Object&) = default;
};

struct Scene {
    std::vector<Object> objects;
    Beta beta{};  ///< The shared tension: it holds for everything that has none of its own.
    Axis up = Axis::z;
    std::optional<Camera> camera{};
    /// The widest gap between open sides that is taken for rounding and closed. By default 2e-5 of the box diagonal.
    std::optional<double> seam_tolerance{};

    friend bool operator==(const Scene&, const Scene&) = default;
};

/// Fails, naming the object and the part of it, on a wrong count, a bad beta or a coordinate that is not usable.
[[nodiscard]] Result<void> check(const Object& object);

[[nodiscard]] bool is_curve(const Object& object);

/// Null for any other object.
[[nodiscard]] const Cage* cage_of(const Object& object);
[[nodiscard]] Cage* cage_of(Object& object);

/// Sets the surface of every cage. For `limit`, each interpolated grid first becomes a cage. Returns how many objects
/// are cages or grids.
std::size_t set_surface(Scene& scene, CageSurface surface);

/// The net of a patch of Patches or BsPatches; null for a cage or any other object.
[[nodiscard]] const Net* net_of(const Object& object, std::size_t piece);

/// The beta that holds for a patch or a segment: its own, or else its object's, or else the scene's.
[[nodiscard]] Beta beta_of(const Scene& scene, ObjectId object, std::size_t piece);

/// The own beta of a patch or a segment, counted within its object. A segment has only u.
[[nodiscard]] std::optional<Beta> piece_beta(const Object& object, std::size_t piece);
/// On a curve with smooth tension, giving one segment a beta of its own, or taking it away, does so for all.
void set_piece_beta(Object& object, std::size_t piece, std::optional<Beta> beta);

/// The mode of an object that interpolates; null for any other.
[[nodiscard]] const Tension* tension_of(const Object& object);
/// Sets the mode of every object that interpolates, and returns how many do.
std::size_t set_tension(Scene& scene, Tension tension);

/// Moves the objects of `other` into `scene`. They keep their shape: a shared beta that is neither 0 nor the
/// scene's becomes their own.
void merge(Scene& scene, Scene other);

}  // namespace camber
