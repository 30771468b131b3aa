// Positions and normals at given surface coordinates. A dispatch takes those of its chunk and its degrees.
#version 450
#include "camber/patch.glsl"
#include "mesh_output.glsl"

layout(local_size_x = 64) in;

void main() {
    uint vertex = CAMBER_INVOCATION;
    if (vertex >= uint(coordinates.length())) {
        return;
    }
    SurfaceCoordinate at = coordinates[vertex];
    uint patch_index = at.patch_id - batch.chunk_start;
    if (patch_index >= batch.count) {
        return;
    }
    NetShape net = net_shape(patch_index);
    if (net.degrees != uvec2(degree_u, degree_v)) {
        return;
    }
    open_net(net);
    CAMBER_STORE(positions, vertex, position_at(position_row(net, parameter(at.u)), parameter(at.v)))
    CAMBER_STORE(normals, vertex, normal_at(net, parameter(at.u), parameter(at.v)))
}
