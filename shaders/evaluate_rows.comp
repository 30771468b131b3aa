// Positions and normals of patch grids, shaped for a CPU: an invocation takes a run of points along one row, so they
// share the reduction of the net to that row.
#version 450
layout(local_size_x_id = 4) in;
#include "mesh_output.glsl"
// Within a loop lavapipe reads shared memory lane by lane, even in a loop that no lane enters. So a small net is
// copied to registers first.
vec3 small_net[16];
#define CAMBER_NET_POINT(net, k) ((degree_u + 1u) * (degree_v + 1u) <= 16u ? small_net[(k) % 16u] : group_net[k])
#include "patch_group.glsl"

layout(constant_id = 2) const uint run_length = 64u;

void main() {
    uint size = frame.level + 1u;
    uint runs = (size + run_length - 1u) / run_length;
    Task task = begin_task(size * runs);
    for (uint k = 0u; k < 16u; ++k) {
        small_net[k] = group_net[k];
    }
    uint row = min(task.number / runs, frame.level);
    uint row_start = batch.first_vertex + (task.patch_number * size + row) * size;
    vec2 u = parameter(row, frame.level);
    PositionRow points = position_row(task.net, u);
    TangentRow tangents = tangent_row(task.net, u);

    uint begin = task.number % runs * run_length;
    uint end = task.number < size * runs ? min(begin + run_length, size) : begin;
    float shortest = 1e30;
    for (uint j = begin; j < end; ++j) {
        vec2 v = parameter(j, frame.level);
        Tangents t = tangents_at(tangents, v);
        vec3 n = cross(t.u, t.v);
        float squared = dot(n, n);
        shortest = min(shortest, squared);
        STORE_VERTEX(positions, row_start + j, position_at(points, v))
        STORE_VERTEX(normals, row_start + j, n * inversesqrt(squared))
    }

    // Testing each point would slow them all. The few runs that may have a singular point are done again with care.
    float scale = tangents.size;
    for (uint j = 0u; j < degree_v; ++j) {
        scale += dot(tangents.u[j], tangents.u[j]) + dot(tangents.v[j], tangents.v[j]);
    }
    for (uint j = is_regular(shortest, scale) ? end : begin; j < end; ++j) {
        STORE_VERTEX(normals, row_start + j, normal_at(task.net, u, parameter(j, frame.level)))
    }
}
