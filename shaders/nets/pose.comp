// Control points from a pose: an invocation for each value, which it writes to all its places.
#version 450
#include "../camber/bindings.glsl"
#include "../shared/tables.h"

layout(local_size_x = work_group_size) in;

layout(set = 1, binding = 0, std430) readonly buffer Pose { float pose[]; };
layout(set = 1, binding = 1, std430) readonly buffer RestPoints { float rest_points[]; };
layout(set = 1, binding = 2, std430) readonly buffer PoseRows { PoseRow rows[]; };
layout(set = 1, binding = 2, std430) readonly buffer PoseTerms { uvec2 terms[]; };
layout(set = 1, binding = 2, std430) readonly buffer PosePlaces { uint places[]; };
layout(set = 1, binding = 3, std430) writeonly buffer PosedPoints { float posed_points[]; };

// In this pass, batch.color is the Placement; and batch.grid_size has the floats of a point, and of a whole pose.
vec3 pose_point(uint number) {
    uint at = gl_WorkGroupID.z * batch.grid_size.y + number * batch.grid_size.x;
    return vec3(pose[at], pose[at + 1u], pose[at + 2u]);
}

void main() {
    if (CAMBER_INVOCATION >= batch.count) {
        return;
    }
    PoseRow row = rows[CAMBER_INVOCATION];
    // The weights sum to 1, so the first is not needed. Differences keep the digits.
    vec3 first = pose_point(row.term_count > 0u ? terms[row.first_term].x : 0u);
    precise vec3 sum = vec3(0.0);
    for (uint k = 1u; k < row.term_count; ++k) {
        uvec2 term = terms[row.first_term + k];
        sum += uintBitsToFloat(term.y) * (pose_point(term.x) - first);
    }
    precise vec3 point = (first - batch.color.xyz + sum) * batch.color.w;
    for (uint k = 0u; k < row.place_count; ++k) {
        uint place = places[row.first_place + min(k, row.place_count - 1u)];
        CAMBER_STORE(posed_points, gl_WorkGroupID.z * batch.point_count + place,
                     row.term_count > 0u ? point : CAMBER_LOAD(rest_points, place))
    }
}
