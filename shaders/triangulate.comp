// Surface coordinates and triangles of patch grids. An invocation takes a vertex and the cell that starts at it.
#version 450
#include "camber/bernstein.glsl"
#include "camber/bindings.glsl"
#include "mesh_output.glsl"

layout(local_size_x = 64) in;

void put_triangle(uint triangle, uint a, uint b, uint c) {
    indices[3u * triangle] = a;
    indices[3u * triangle + 1u] = b;
    indices[3u * triangle + 2u] = c;
}

void main() {
    uint n = frame.level;
    uint size = n + 1u;
    uint patch_number = CAMBER_INVOCATION / (size * size);
    if (patch_number >= batch.count) {
        return;
    }
    uint i = CAMBER_INVOCATION / size % size;
    uint j = CAMBER_INVOCATION % size;
    uint vertex = batch.first_vertex + CAMBER_INVOCATION;
    uint patch_id = batch.chunk_start + batch.first_patch + patch_number;
    coordinates[vertex] = SurfaceCoordinate(parameter(i, n).y, parameter(j, n).y, patch_id);
    if (i < n && j < n) {
        uint triangle = batch.first_triangle + 2u * ((patch_number * n + i) * n + j);
        put_triangle(triangle, vertex, vertex + size, vertex + size + 1u);
        put_triangle(triangle + 1u, vertex, vertex + size + 1u, vertex + 1u);
    }
}
