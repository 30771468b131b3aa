// The vertex and index buffers that the compute back end fills.
#include "../camber/bindings.glsl"

#ifdef SCALAR_LAYOUT
// One store in place of three.
#extension GL_EXT_scalar_block_layout : require
layout(set = 1, binding = 0, scalar) writeonly buffer Positions { vec3 positions[]; };
layout(set = 1, binding = 1, scalar) writeonly buffer Normals { vec3 normals[]; };
#define STORE_VERTEX(array, k, value) array[k] = value;
#else
layout(set = 1, binding = 0, std430) writeonly buffer Positions { float positions[]; };
layout(set = 1, binding = 1, std430) writeonly buffer Normals { float normals[]; };
#define STORE_VERTEX CAMBER_STORE
#endif

// At a uniform level: the grid, then the centres of its cells if they are used.
uint vertices_per_patch() {
    return (frame.level + 1u) * (frame.level + 1u) + (frame.diagonal == diagonal_cross ? frame.level * frame.level : 0u);
}

struct SurfaceCoordinate {
    float u;
    float v;
    uint patch_id;
};
// If some patch has several pieces, a second array follows, with the places on the pieces and their records.
layout(set = 1, binding = 2, std430) buffer Coordinates { SurfaceCoordinate coordinates[]; };
layout(set = 1, binding = 3, std430) writeonly buffer Indices { uint indices[]; };
