// Positions and normals at given surface coordinates. A dispatch takes those of its batch.
#version 450
#include "../camber/surface.glsl"
#include "output.glsl"

layout(local_size_x = 64) in;

// A record of the patch, if the batch has one.
uint record_of(uint patch_id) {
    if (!camber_has_origins) {
        return patch_id - batch.chunk_start;
    }
    uint found = 0u;
    for (uint step = 1u << findMSB(batch.count); step > 0u; step >>= 1) {
        uint next = min(found + step, batch.count - 1u);
        found = camber_patch_of(batch.first_patch + next).x <= patch_id ? next : found;
    }
    return batch.first_patch + found;
}

void main() {
    uint vertex = CAMBER_INVOCATION;
    uint count = uint(coordinates.length()) / 2u;
    if (vertex >= count) {
        return;
    }
    SurfaceCoordinate at = coordinates[vertex];
    CamberPiecePoint place = CamberPiecePoint(record_of(at.patch_id), vec2(at.u, at.v), 0.0);
    if (place.record - batch.first_patch >= batch.count || patch_id_of(place.record) != at.patch_id) {
        return;
    }
    if (camber_has_origins) {
        place = camber_locate(place.record, place.uv);
        // The pieces of a patch may be in several batches, so the second half of the array has the least miss so far.
        if (place.miss >= coordinates[count + vertex].u) {
            return;
        }
        coordinates[count + vertex].u = place.miss;
    }
    NetShape net = net_shape(place.record);
    open_net(net);
    CAMBER_STORE(positions, vertex, position_at(net, parameter(place.uv.x), parameter(place.uv.y)))
    CAMBER_STORE(normals, vertex, normal_at(net, parameter(place.uv.x), parameter(place.uv.y)))
}
