// The views of a displacement's tables.
#ifndef CAMBER_RELIEF_TABLES_GLSL
#define CAMBER_RELIEF_TABLES_GLSL

#include "../camber/bindings.glsl"
#include "../shared/relief.h"

#ifndef RELIEF_ACCESS
#define RELIEF_ACCESS readonly
#endif
layout(set = 0, binding = 5, std430) RELIEF_ACCESS buffer ReliefQuads { uvec4 relief_quads[]; };

layout(constant_id = 1002) const bool displaced = false;

const float rim_unit = 4194304.0;  // normals are summed as integers, so their order does not matter

ReliefHeader relief_header() {
    uvec4 a = relief_quads[frame.relief], b = relief_quads[frame.relief + 1u];
    return ReliefHeader(a.xy, a.z, a.w, b.x, b.y, b.z, b.w);
}

// One of the four quads of a ReliefPiece.
uvec4 relief_of(uint record, uint quad) {
    return relief_quads[frame.relief + relief_header_size + relief_piece_size * (batch.first_cell + record) + quad];
}

uint corner_sum(ReliefHeader header, uint corner) {
    return header.sums + instance * frame.own_nets * header.sum_count + corner;
}

uint edge_sum(ReliefHeader header, uint edge, uint number) {
    return corner_sum(header, header.corner_count + rim_samples * edge + number);
}

// Chebyshev's nodes, which stay clear of the ends.
const float rim_nodes[rim_samples] = {0.00960736, 0.08426519, 0.22221488, 0.40245484, 0.59754516, 0.77778512, 0.91573481, 0.99039264};

#endif
