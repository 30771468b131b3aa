// For compute shaders whose work groups each stay within one patch and share its net. On a GPU that saves loads; on
// lavapipe it turns a gather into a broadcast, which is worth seven times the speed.
shared vec3 group_net[256];
#ifndef CAMBER_NET_POINT
#define CAMBER_NET_POINT(net, k) group_net[k]
#endif
#include "camber/patch.glsl"

struct Task {
    NetShape net;
    uint patch_number;  // within the batch
    uint number;        // within the patch; some invocations are past its last task
};

Task begin_task(uint tasks_per_patch) {
    uint groups = (tasks_per_patch + gl_WorkGroupSize.x - 1u) / gl_WorkGroupSize.x;
    uint group = gl_WorkGroupID.y * gl_NumWorkGroups.x + gl_WorkGroupID.x;
    uint patch_number = min(group / groups, batch.count - 1u);
    NetShape net = net_shape(batch.first_patch + patch_number);
    for (uint k = gl_LocalInvocationID.x; k < (degree_u + 1u) * (degree_v + 1u); k += gl_WorkGroupSize.x) {
        group_net[k] = bezier_point(net.first + k);
    }
    barrier();
    return Task(net, patch_number, (group - patch_number * groups) * gl_WorkGroupSize.x + gl_LocalInvocationID.x);
}
