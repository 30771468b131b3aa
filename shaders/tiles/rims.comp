// With a displacement: sums the outward normals of all pieces at their corners and along their edges. An invocation takes
// one sample of each edge of a piece.
#version 450
#define CAMBER_ROLLED true
#define RELIEF_ACCESS
#include "../camber/surface.glsl"
#include "../shared/tables.glsl"
#include "relief_tables.glsl"

layout(local_size_x = work_group_size) in;

vec2 on_side(uint side, float t) {
    vec2 uv = vec2(t, side == side_u1 || side == side_v1);
    return (side & 1u) == 0u ? uv : uv.yx;
}

void main() {
    Item item = item_of(CAMBER_INVOCATION / rim_samples);
    uint number = CAMBER_INVOCATION % rim_samples;
    if (!item.exists) {
        return;
    }
    instance = gl_WorkGroupID.z;
    NetShape net = net_shape(item.record);
    ReliefHeader header = relief_header();
    uint nudges = camber_bounds[camber_bounds_place(item.record)].nudges;
    uvec2 uses = uses_of(item.record);
    // The sides, a corner, and the segments.
    [[dont_unroll]] for (uint task = 0u; task < 5u + uses.y - uses.x; ++task) {
        uint edge = relief_of(item.record, 0u)[task & 3u];
        vec2 uv = on_side(task, has_side(net.reversed_sides, task) ? 1.0 - rim_nodes[number] : rim_nodes[number]);
        if (ranged && task > 4u) {
            SegmentUse use = segment_uses[uses.x + task - 5u];
            edge = use.edge;
            uv = on_side(use.side, mix(use.from, use.to, use.reversed != 0u ? 1.0 - rim_nodes[number] : rim_nodes[number]));
        }
        uv = task == 4u ? vec2(number >> 1 & 1u, number & 1u) : uv;
        uint place = task == 4u ? corner_sum(header, relief_of(item.record, 1u)[number & 3u]) : edge_sum(header, edge, number);
        vec3 normal = camber_net_vertex(net, nudges, parameter(uv.x), parameter(uv.y)).normal;
        uvec3 words = uvec3(ivec3(rim_unit * uintBitsToFloat(relief_of(item.record, 2u).w) * normal));
        if (task == 4u ? number < 4u : edge < ranged_edge) {
            atomicAdd(relief_quads[place].x, words.x);
            atomicAdd(relief_quads[place].y, words.y);
            atomicAdd(relief_quads[place].z, words.z);
        }
    }
}
