// What the shaders read. engine/src/vulkan/shader_data.hpp declares the same layouts in C++.
#ifndef CAMBER_BINDINGS_GLSL
#define CAMBER_BINDINGS_GLSL

layout(set = 0, binding = 0, std140) uniform Frame {
    mat4 clip_from_local;
    mat4 view_from_local;
    vec2 beta;
    vec2 viewport_size;
    uint level;  // 0 unless it is uniform
    uint tiles;  // along each side of a patch: a level above the tessellator's limit is drawn in pieces
    float depth_per_pixel;  // what moves clip z toward the eye by the width of a pixel
    float facing;           // 1 if a patch that shows its front is counterclockwise on screen, otherwise -1
    vec4 planes[6];         // of the frustum, in view space, with unit normals that point in
    vec4 depth_row;         // gives clip w from view space
    float error_per_depth;  // the error that is allowed at depth 1; with a tolerance, everywhere
    float near;
    vec2 range;  // of the colour scale
    uint density;
    uint diagonal;
    uint culling;
    uint patch_count;
    uint slot_count;
    uint spacing;
} frame;

// The alternatives of camber::Sampling::density, and the values of camber::Diagonal and camber::Spacing.
const uint density_level = 0u, density_tolerance = 1u, density_pixels = 2u;
const uint diagonal_rising = 0u, diagonal_falling = 1u, diagonal_alternating = 2u, diagonal_cross = 3u;
const uint spacing_whole = 0u, spacing_fractional = 1u;

// A pipeline serves one family, and knows whether there are instances and whether it draws listed tiles.
const uint family_tensor = 0u, family_rational = 1u, family_curved = 2u, family_classic = 3u;
layout(constant_id = 6) const uint family = family_tensor;
layout(constant_id = 7) const bool instanced = false;
layout(constant_id = 9) const bool tiled = false;
const bool is_multi_sided = family >= family_curved;

struct Instance {
    mat3x4 rows;
    vec2 beta;
};

layout(set = 0, binding = 5, std430) readonly buffer Instances { Instance instances[]; };

// The instance that this invocation works on.
uint instance = 0u;

// What takes normals where `m` takes directions.
mat3 cofactors(mat3 m) {
    return mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
}

vec3 placed(vec3 point) {
    if (!instanced) {
        return point;
    }
    mat4x3 m = transpose(instances[instance].rows);
    precise vec3 moved = m[0] * point.x + m[1] * point.y + m[2] * point.z + m[3];
    return moved;
}

vec3 placed_direction(vec3 direction) {
    return instanced ? direction * mat3(instances[instance].rows) : direction;
}

vec3 placed_normal(vec3 normal) {
    return instanced ? normalize(normal * cofactors(mat3(instances[instance].rows))) : normal;
}

// A record is a patch, a curve or a cell of a multi-sided patch.
// A beta here is a value, or -1 for frame.beta.x, or -2 for frame.beta.y.
struct PatchRecord {
    uint first_point;
    uint shape;  // see net_shape()
    vec2 beta;
    vec2 seam_betas[4];  // a seam takes the mean of its two
};

layout(set = 0, binding = 1, std430) readonly buffer Patches { PatchRecord patches[]; };
layout(set = 0, binding = 2, std430) readonly buffer ControlPoints { float control_points[]; };

#ifndef BEZIER_POINTS_ACCESS
#define BEZIER_POINTS_ACCESS readonly
#endif
// The Bezier-equivalent nets at frame.beta, laid out like the control points, once for each instance.
layout(set = 0, binding = 3, std430) BEZIER_POINTS_ACCESS buffer BezierPoints { float bezier_points[]; };

// The same two buffers, four floats at a time. A net starts at a multiple of four points, so it can be loaded whole
// with a quarter of the loads.
layout(set = 0, binding = 2, std430) readonly buffer ControlQuads { vec4 control_quads[]; };
layout(set = 0, binding = 3, std430) readonly buffer BezierQuads { vec4 bezier_quads[]; };

// Four points, from point `first` on, into points[at] and after.
#define CAMBER_LOAD_FOUR(points, at, quads, first)                                       \
    {                                                                                    \
        uint quad = (first) / 4u * 3u;                                                   \
        vec4 a = quads[quad], b = quads[quad + 1u], c = quads[quad + 2u];                \
        points[at] = a.xyz;                                                              \
        points[at + 1u] = vec3(a.w, b.xy);                                               \
        points[at + 2u] = vec3(b.zw, c.x);                                               \
        points[at + 3u] = c.yzw;                                                         \
    }

// One draw or dispatch. Records are numbered within their chunk, which is what one set of buffers holds.
layout(push_constant, std430) uniform Batch {
    vec4 color;
    uint chunk_start;  // what to add to a record of the batch to get its PatchId
    uint first_patch;
    uint count;
    uint first_vertex;
    uint first_triangle;
    uint mode;
    float line_width;
    uint first_cell;  // of the batch, within its grid
    uvec2 grid_size;  // the rows and columns of points, a closed direction repeating its first
    uint blend_start;  // where the data of a multi-sided patch begins
    uint run;          // its place in the plan of the tiles
    uvec3 capacity;    // for tiles, vertices and triangles
    uint tally;
    uint record_count;  // of the chunk
    uint point_count;
    uint instance;  // for strokes
} batch;

// The sides, counterclockwise.
const uint side_v0 = 0u, side_u1 = 1u, side_v1 = 2u, side_u0 = 3u;

// What addresses a patch's points: (i, j) is at first + i * (degrees.y + 1) + j.
struct NetShape {
    uint first;
    uvec2 degrees;
    uint reversed_sides;  // a bit for each side that runs against its seam
    uint collapsed_sides;
};

NetShape net_shape(uint patch_index) {
    uint shape = patches[patch_index].shape;
    uvec4 fields = (uvec4(shape) >> uvec4(0, 4, 8, 12)) & 15u;
    return NetShape(patches[patch_index].first_point, fields.xy, fields.z, fields.w);
}

// Evenly spaced points of a net.
struct Line {
    uint first;
    uint step;  // wraps around when the line runs backward
    uint degree;
};

// The values of camber::Tension.
const uint tension_fixed = 0u, tension_smooth = 1u, tension_refit = 2u;

uint tension_of(uint patch_index) {
    return (patches[patch_index].shape >> 20) & 3u;
}

bool is_bs(uint patch_index) {
    return (patches[patch_index].shape >> 22 & 1u) != 0u;
}

// The weights of a rational net follow its points, as the x of a second net.
uint weights_offset(uvec2 degrees) {
    return ((degrees.x + 1u) * (degrees.y + 1u) + 3u) / 4u * 4u;
}

// A bit for each side that smooth tension solves, in place of its seam's beta.
uint solved_sides(uint patch_index) {
    return (patches[patch_index].shape >> 16) & 15u;
}

Line line_along_u(NetShape net, uint j) {
    return Line(net.first + j, net.degrees.y + 1u, net.degrees.x);
}

Line line_along_v(NetShape net, uint i) {
    return Line(net.first + i * (net.degrees.y + 1u), 1u, net.degrees.y);
}

bool has_side(uint sides, uint side) {
    return ((sides >> side) & 1u) != 0u;
}

// A side, in the direction of its seam.
Line seam_line(NetShape net, uint side) {
    Line line = (side & 1u) == 0u ? line_along_u(net, side == side_v0 ? 0u : net.degrees.y)
                                  : line_along_v(net, side == side_u0 ? 0u : net.degrees.x);
    bool reversed = has_side(net.reversed_sides, side);
    return reversed ? Line(line.first + line.degree * line.step, -line.step, line.degree) : line;
}

#define CAMBER_LOAD(array, k) vec3(array[3u * (k)], array[3u * (k) + 1u], array[3u * (k) + 2u])

vec3 control_point(uint k) {
    return CAMBER_LOAD(control_points, k);
}

uint bezier_place(uint k) {
    return instanced ? instance * batch.point_count + k : k;
}

vec3 bezier_point(uint k) {
    return CAMBER_LOAD(bezier_points, bezier_place(k));
}

#define CAMBER_STORE(array, k, value) \
    { vec3 value_ = value; array[3u * (k)] = value_.x; array[3u * (k) + 1u] = value_.y; array[3u * (k) + 2u] = value_.z; }

// A dispatch is two-dimensional when one dimension cannot count its groups.
#define CAMBER_INVOCATION (gl_GlobalInvocationID.y * gl_NumWorkGroups.x * gl_WorkGroupSize.x + gl_GlobalInvocationID.x)

#endif
