// Step 2: what each run would cost at every degree of coarsening.
#version 450
#include "levels.glsl"

layout(local_size_x = 64) in;

shared uint sums[16 * 3];

void main() {
    instance = gl_WorkGroupID.z;
    uint lane = gl_LocalInvocationID.x;
    if (lane < 48u) {
        sums[lane] = 0u;
    }
    barrier();
    if (CAMBER_INVOCATION < batch.count) {
        Demand demand = demand_of(batch.first_patch + CAMBER_INVOCATION);
        for (uint coarsening = 0u; coarsening < 16u; ++coarsening) {
            uvec3 cost = cost_of(unpack_pattern(settle(demand, coarsening)));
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
        if (atomicAdd(runs[batch.run].counts[lane], sums[lane]) + sums[lane] > batch.capacity[lane % 3u]) {
            atomicOr(too_large, 1u << lane / 3u);
        }
    }
}
