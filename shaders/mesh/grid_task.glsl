// A dispatch over plain grids gives each piece as many work groups as its tasks fill.
#include "group_net.glsl"

struct Task {
    NetShape net;
    uint nudges;
    uint patch_number;  // within the batch
    uint number;        // within the piece; some invocations are past its last task
};

Task begin_task(uint tasks_per_patch) {
    uint groups = (tasks_per_patch + gl_WorkGroupSize.x - 1u) / gl_WorkGroupSize.x;
    uint group = gl_WorkGroupID.y * gl_NumWorkGroups.x + gl_WorkGroupID.x;
    uint patch_number = min(group / groups, batch.count - 1u);
    uint record = batch.first_patch + patch_number;
    NetShape net = net_shape(record);
    load_group_net(net);
    return Task(net, camber_bounds[camber_bounds_place(record)].nudges, patch_number,
                (group - patch_number * groups) * gl_WorkGroupSize.x + gl_LocalInvocationID.x);
}
