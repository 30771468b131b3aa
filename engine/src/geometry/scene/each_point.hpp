#pragma once

#include <camber/geometry/scene.hpp>
#include <functional>

namespace camber {

/// Calls `change` on each of control_points(). Fails if that leaves a BS-patch without its condition.
void change_points(Object& object, const std::function<void(Vec3&)>& change);

}  // namespace camber
