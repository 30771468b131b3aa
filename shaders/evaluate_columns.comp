// Positions and normals of patch grids, shaped for a CPU: an invocation takes a run of points down one column, so
// they share the reduction of the net to that column, and neighbouring lanes store side by side.
#version 450
layout(local_size_x_id = 4) in;
#include "mesh_output.glsl"
// Within a loop lavapipe reads shared memory lane by lane, even in a loop that no lane enters. So a small net is
// copied to registers first.
vec3 small_net[16];
#define CAMBER_NET_POINT(net, k) ((degree_u + 1u) * (degree_v + 1u) <= 16u ? small_net[(k) % 16u] : group_net[k])
#include "patch_group.glsl"

layout(constant_id = 2) const uint run_length = 64u;

const uint lanes = 8u;

// Part of a column of the grid.
struct Stretch {
    uint column;
    uint begin;
    uint end;
};

// Of small numbers. A CPU divides integers one lane at a time.
uint quotient(uint a, uint b) {
    return uint((float(a) + 0.5) / float(b));
}

// Each task is a run, but the runs that would leave the last SIMD vector partly idle are shared out among its lanes.
Stretch stretch_of(uint task, uint size, uint runs) {
    uint left_over = size * runs % lanes;
    uint first_shared = size * runs - left_over;
    uint shares = task < first_shared ? 1u : quotient(lanes, max(left_over, 1u));
    uint place = task - min(task, first_shared);
    uint run = task - place + quotient(place, shares);
    uint share = place - quotient(place, shares) * shares;
    uint column = quotient(run, runs);
    uint begin = (run - column * runs) * run_length;
    uint count = column < size ? min(run_length, size - begin) : 0u;
    return Stretch(min(column, size - 1u), begin + quotient(share * count, shares), begin + quotient((share + 1u) * count, shares));
}

void main() {
    uint size = frame.level + 1u;
    uint runs = (size + run_length - 1u) / run_length;
    Task task = begin_task(size * runs);
    for (uint k = 0u; k < 16u; ++k) {
        small_net[k] = group_net[k];
    }
    Stretch own = stretch_of(task.number, size, runs);
    uint top = batch.first_vertex + task.patch_number * size * size + own.column;
    vec2 v = parameter(own.column, frame.level);
    PositionColumn points = position_column(task.net, v);
    TangentColumn tangents = tangent_column(task.net, v);

    float shortest = 1e30;
    for (uint i = own.begin; i < own.end; ++i) {
        vec2 u = parameter(i, frame.level);
        Tangents t = tangents_at(tangents, u);
        vec3 n = cross(t.u, t.v);
        float squared = dot(n, n);
        shortest = min(shortest, squared);
        STORE_VERTEX(positions, top + i * size, position_at(points, u))
        STORE_VERTEX(normals, top + i * size, n * inversesqrt(squared))
    }

    // Testing each point would slow them all. The few runs that may have a singular point are done again with care.
    float scale = tangents.size + dot(tangents.v[degree_u], tangents.v[degree_u]);
    for (uint i = 0u; i < degree_u; ++i) {
        scale += dot(tangents.u[i], tangents.u[i]) + dot(tangents.v[i], tangents.v[i]);
    }
    for (uint i = is_regular(shortest, scale) ? own.end : own.begin; i < own.end; ++i) {
        STORE_VERTEX(normals, top + i * size, normal_at(task.net, parameter(i, frame.level), v))
    }
}
