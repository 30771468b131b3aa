// What the shaders read. engine/src/vulkan/shader_data.hpp declares the same layouts in C++.
#ifndef CAMBER_BINDINGS_GLSL
#define CAMBER_BINDINGS_GLSL

layout(set = 0, binding = 0, std140) uniform Frame {
    mat4 clip_from_local;
    mat4 view_from_local;
    vec2 beta;
    vec2 viewport_size;
    uint level;
    uint tiles;  // along each side of a patch: a level above the tessellator's limit is drawn in pieces
    float depth_per_pixel;  // what moves clip z toward the eye by the width of a pixel
} frame;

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
// The Bezier-equivalent nets at frame.beta, laid out like the control points.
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

// One draw or dispatch. Patches are numbered within their chunk, which is what one set of buffers holds.
layout(push_constant, std430) uniform Batch {
    vec4 color;
    uint chunk_start;  // the PatchId of the chunk's first patch
    uint first_patch;
    uint count;
    uint first_vertex;
    uint first_triangle;
    uint mode;
    float line_width;
    uint first_cell;  // of the batch, within its grid
    uvec2 grid_size;  // the rows and columns of points, a closed direction repeating its first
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

vec3 bezier_point(uint k) {
    return CAMBER_LOAD(bezier_points, k);
}

#define CAMBER_STORE(array, k, value) \
    { vec3 value_ = value; array[3u * (k)] = value_.x; array[3u * (k) + 1u] = value_.y; array[3u * (k) + 2u] = value_.z; }

// A dispatch is two-dimensional when one dimension cannot count its groups.
#define CAMBER_INVOCATION (gl_GlobalInvocationID.y * gl_NumWorkGroups.x * gl_WorkGroupSize.x + gl_GlobalInvocationID.x)

#endif
