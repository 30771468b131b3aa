// Levels, pass 2: what each batch and partition would cost at every degree of coarsening, and which of those do not fit.
// A work group takes one record group.
#version 450
#include "levels.glsl"

layout(local_size_x = work_group_size) in;

shared uint sums[16 * 3];

void main() {
    instance = gl_WorkGroupID.z;
    uint lane = gl_LocalInvocationID.x;
    if (lane < 48u) {
        sums[lane] = 0u;
    }
    barrier();
    Item item = item_of(CAMBER_INVOCATION);
    if (item.exists) {
        Demand demand = demand_of(item.record);
        for (uint coarsening = 0u; coarsening < 16u; ++coarsening) {
            uvec3 cost = cost_of(unpack_pattern(match_edges(demand, coarsening)), item, coarsening);
            // No sum may wrap around.
            if (cost.z > 1u << 25) {
                atomicOr(too_large, 1u << coarsening);
            }
            for (uint k = 0u; k < 3u; ++k) {
                atomicAdd(sums[3u * coarsening + k], min(cost[k], 1u << 25));
            }
        }
    }
    barrier();
    if (lane < 48u && sums[lane] > 0u) {
        atomicAdd(BATCH_PLAN(item.batch).counts[lane], sums[lane]);
        if (atomicAdd(PARTITION_PLAN.counts[lane], sums[lane]) + sums[lane] > batch.capacity[lane % 3u]) {
            atomicOr(too_large, 1u << lane / 3u);
        }
    }
}
