#pragma once

#include <camber/geometry/result.hpp>
#include <camber/geometry/vector.hpp>
#include <cstdint>
#include <span>

namespace camber {

enum class Axis : std::uint8_t { x, y, z };

struct Camera {
    Vec3 eye{0, -1, 0};
    Vec3 target{0, 0, 0};
    Vec3 up{0, 0, 1};
    double fov_degrees = 30;    ///< Vertical.
    bool orthographic = false;  ///< Then it shows at every depth what that angle shows at the target.

    friend bool operator==(const Camera&, const Camera&) = default;
};

/// Fails if the camera defines no view: the eye on the target, up along the line of sight, or a bad angle.
[[nodiscard]] Result<void> check(const Camera& camera);

/// A camera that looks at the origin from the front, a little above and to the right.
[[nodiscard]] Camera three_quarter_camera(Axis up);

/// Moves the camera, keeping its direction, until the points just fill a picture of this width-to-height ratio.
[[nodiscard]] Camera fit(const Camera& camera, std::span<const Vec3> points, double aspect);

/// World to view space: right-handed, looking down -z with y up.
[[nodiscard]] Mat4 view_matrix(const Camera& camera);

/// View to Vulkan clip space, for a viewport of positive height. Depth is reversed (1 is near) and spans `bounds`.
[[nodiscard]] Mat4 projection_matrix(const Camera& camera, const Box& bounds, double aspect);

}  // namespace camber
