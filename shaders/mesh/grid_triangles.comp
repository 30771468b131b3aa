// Surface coordinates and triangles of patch grids. An invocation takes a vertex and the cell that starts at it.
#version 450
#include "../camber/bernstein.glsl"
#include "../camber/bindings.glsl"
#include "output.glsl"
#include "cell_triangles.glsl"

layout(local_size_x = 64) in;

void main() {
    uint n = frame.level;
    uint size = n + 1u;
    uint patch_number = CAMBER_INVOCATION / (size * size);
    if (patch_number >= batch.count) {
        return;
    }
    uint i = CAMBER_INVOCATION / size % size;
    uint j = CAMBER_INVOCATION % size;
    uint first = batch.first_vertex + patch_number * vertices_per_patch();
    uint patch_id = batch.chunk_start + batch.first_patch + patch_number;
    coordinates[first + i * size + j] = SurfaceCoordinate(parameter(i, n).y, parameter(j, n).y, patch_id);
    if (i < n && j < n) {
        uint center = first + size * size + i * n + j;
        if (frame.diagonal == diagonal_cross) {
            coordinates[center] = SurfaceCoordinate(parameter(2u * i + 1u, 2u * n).y, parameter(2u * j + 1u, 2u * n).y, patch_id);
        }
        put_cell(frame.diagonal, batch.first_triangle, (patch_number * n + i) * n + j, uvec2(i, j), first + i * size + j, size, center);
    }
}
