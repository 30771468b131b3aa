// What people author and save: plain values in double precision.
#pragma once

#include <camber/geometry/camera.hpp>
#include <camber/geometry/net.hpp>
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

/// Any number of patches. Which of them are neighbours is found from their positions.
struct Patches {
    std::vector<TensorPatch> patches;

    friend bool operator==(const Patches&, const Patches&) = default;
};

using Shape = std::variant<Patches>;

inline constexpr Color default_color{0.80F, 0.56F, 0.38F};

struct Object {
    std::string name;
    Shape shape;
    Color color = default_color;
    std::optional<Beta> beta{};  ///< Its own tension, in place of the scene's.

    friend bool operator==(const Object&, const Object&) = default;
};

struct Scene {
    std::vector<Object> objects;
    Beta beta{};  ///< The shared tension: it holds for everything that has none of its own.
    Axis up = Axis::z;
    std::optional<Camera> camera{};

    friend bool operator==(const Scene&, const Scene&) = default;
};

/// Moves the objects of `other` into `scene`. They keep their shape: a shared beta that is neither 0 nor the
/// scene's becomes their own.
void merge(Scene& scene, Scene other);

}  // namespace camber
