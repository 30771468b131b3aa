// Positions and normals at given surface coordinates. A dispatch takes those of its batch.
#version 450
#include "../camber/surface.glsl"
#include "output.glsl"

layout(local_size_x = 64) in;

void main() {
    uint vertex = CAMBER_INVOCATION;
    if (vertex >= uint(coordinates.length())) {
        return;
    }
    SurfaceCoordinate at = coordinates[vertex];
    uint record = at.patch_id - batch.chunk_start;
    if (record - batch.first_patch >= (is_multi_sided ? 1u : batch.count)) {
        return;
    }
    if (is_multi_sided) {
        Blend point = blend_at(locate(vec2(at.u, at.v)));
        CAMBER_STORE(positions, vertex, point.position)
        CAMBER_STORE(normals, vertex, blend_normal(point))
    } else {
        NetShape net = net_shape(record);
        open_net(net);
        CAMBER_STORE(positions, vertex, position_at(net, parameter(at.u), parameter(at.v)))
        CAMBER_STORE(normals, vertex, normal_at(net, parameter(at.u), parameter(at.v)))
    }
}
