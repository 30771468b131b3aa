// Positions and normals of patch grids, shaped for a GPU: an invocation takes one point, and neighbours store side by
// side.
#version 450
layout(local_size_x = 64) in;

#include "output.glsl"
#include "grid_task.glsl"

void main() {
    uint n = frame.level;
    uint size = n + 1u;
    Task task = begin_task(vertices_per_patch());
    bool is_center = task.number >= size * size;
    uint k = is_center ? task.number - size * size : task.number;
    uint width = is_center ? n : size;
    uvec2 place = min(uvec2(k / width, k % width), n);
    place = is_center ? 2u * place + 1u : place;
    vec2 u = parameter(place.x, is_center ? 2u * n : n);
    vec2 v = parameter(place.y, is_center ? 2u * n : n);
    SurfaceVertex point = camber_net_vertex(task.net, task.nudges, u, v);
    if (task.number < vertices_per_patch()) {
        uint vertex = batch.first_vertex + task.patch_number * vertices_per_patch() + task.number;
        STORE_VERTEX(positions, vertex, point.position)
        STORE_VERTEX(normals, vertex, point.normal)
    }
}
