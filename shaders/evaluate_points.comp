// Positions and normals of patch grids, shaped for a GPU: an invocation takes one point, and neighbours store side by
// side.
#version 450
layout(local_size_x = 64) in;
#include "mesh_output.glsl"
#include "patch_group.glsl"

void main() {
    uint size = frame.level + 1u;
    Task task = begin_task(size * size);
    vec2 u = parameter(min(task.number / size, frame.level), frame.level);
    vec2 v = parameter(task.number % size, frame.level);
    vec3 position = position_at(position_row(task.net, u), v);
    vec3 normal = normal_at(task.net, u, v);
    if (task.number < size * size) {
        uint vertex = batch.first_vertex + task.patch_number * size * size + task.number;
        STORE_VERTEX(positions, vertex, position)
        STORE_VERTEX(normals, vertex, normal)
    }
}
