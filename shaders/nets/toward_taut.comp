// The nets and segments of cages: each point goes from its own place toward that in the second net. An invocation takes
// four points.
#version 450
#define BEZIER_POINTS_ACCESS writeonly
#include "../camber/beta.glsl"
#include "../shared/tables.glsl"

layout(local_size_x = work_group_size) in;

layout(constant_id = 2) const uint fours = 9u;  // in a net

void main() {
    Item item = item_of(CAMBER_INVOCATION / fours);
    if (!item.exists) {
        return;
    }
    instance = gl_WorkGroupID.z;
    uint first = patches[item.record].first_point + CAMBER_INVOCATION % fours * 4u;
    float slack = 1.0 / (1.0 + 2.0 * patch_beta(item.record).x);
    vec3 points[8];
    CAMBER_LOAD_FOUR(points, 0u, control_quads, camber_control_place(first))
    CAMBER_LOAD_FOUR(points, 4u, control_quads, camber_control_place(first + 4u * fours))
    for (uint k = 0u; k < 4u; ++k) {
        precise vec3 point = slack * points[k] + (1.0 - slack) * points[4u + k];
        CAMBER_STORE(bezier_points, bezier_place(first + k), point)
    }
}
