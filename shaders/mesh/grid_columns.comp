// Positions and normals of patch grids, shaped for a CPU: an invocation takes several points down one column, so
// they part the reduction of the net to that column, and neighbouring lanes store side by side.
#version 450
layout(local_size_x_id = 4) in;
#include "output.glsl"
// Within a loop lavapipe reads shared memory lane by lane, even in a loop that no lane enters. So a small net is
// copied to registers first.
vec3 small_net[36];
#define CAMBER_NET_POINT(net, k) (camber_net_is_small ? small_net[(k) % 36u] : group_net[k].xyz)
#include "grid_task.glsl"

layout(constant_id = 2) const uint points_per_task = 64u;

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

// Each task is a stretch, but those that would leave the last SIMD vector partly idle are cut into parts for its lanes.
Stretch stretch_of(uint task, uint size, uint per_column) {
    uint left_over = size * per_column % lanes;
    uint first_cut = size * per_column - left_over;
    uint parts = task < first_cut ? 1u : quotient(lanes, max(left_over, 1u));
    uint place = task - min(task, first_cut);
    uint whole = task - place + quotient(place, parts);
    uint part = place - quotient(place, parts) * parts;
    uint column = quotient(whole, per_column);
    uint begin = (whole - column * per_column) * points_per_task;
    uint count = column < size ? min(points_per_task, size - begin) : 0u;
    return Stretch(min(column, size - 1u), begin + quotient(part * count, parts), begin + quotient((part + 1u) * count, parts));
}

void main() {
    uint size = frame.level + 1u;
    uint per_column = (size + points_per_task - 1u) / points_per_task;
    Task task = begin_task(size * per_column);
    for (uint k = 0u; k < min(camber_net_size, 36u); ++k) {
        small_net[k] = group_net[k].xyz;
    }
    Stretch own = stretch_of(task.number, size, per_column);
    uint top = batch.first_vertex + task.patch_number * size * size + own.column;
    vec2 v = parameter(own.column, frame.level);
    PositionColumn points = position_column(task.net, v);
    TangentColumn tangents = tangent_column(task.net, v);

    for (uint i = own.begin; i < own.end; ++i) {
        vec2 u = parameter(i, frame.level);
        Tangents t = tangents_at(tangents, u);
        STORE_VERTEX(positions, top + i * size, position_at(points, u))
        STORE_VERTEX(normals, top + i * size, camber_unit_normal(t.u, t.v))
    }

    // A column on a side may need its nudge all along, and any other only at its two ends.
    bool nudged = camber_nudge_at(task.nudges, vec2(0.5), v) != 0u;
    uint step = nudged ? 1u : frame.level;
    for (uint i = nudged || own.begin == 0u ? own.begin : frame.level; i < own.end && task.nudges != 0u; i += step) {
        vec2 u = parameter(i, frame.level);
        Derivatives d = camber_nudged_jet(task.net, u, v, camber_nudge_at(task.nudges, u, v)).d;
        STORE_VERTEX(normals, top + i * size, camber_unit_normal(d.u, d.v))
    }
}
