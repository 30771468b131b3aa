// What the shaders read. The structures are those of ../shared/.
#ifndef CAMBER_BINDINGS_GLSL
#define CAMBER_BINDINGS_GLSL

#ifdef CAMBER_MULTIVIEW
#extension GL_EXT_multiview : require
#endif

#include "../shared/frame.h"
#include "../shared/records.h"

// A material may define members of its own first, each with its semicolon.
#ifndef CAMBER_PUSH_CONSTANTS
#define CAMBER_PUSH_CONSTANTS
#endif
layout(push_constant, std430) uniform CamberBatch { Batch batch; CAMBER_PUSH_CONSTANTS };

#ifdef CAMBER_MULTIVIEW
struct CamberView {
    Frame values;
    vec4 padding[4];  // up to camber_frame_size
};
layout(set = 0, binding = 9, std140) uniform CamberViews { CamberView camber_views[camber_max_views]; };
Frame frame = camber_views[batch.tally + uint(gl_ViewIndex)].values;
#else
layout(set = 0, binding = 0, std140) uniform CamberFrame { Frame frame; };
#endif

// A pipeline knows its kind of net, whether there are instances and whether it draws listed tiles.
layout(constant_id = 6) const uint family = family_tensor;
layout(constant_id = 7) const bool instanced = false;
layout(constant_id = 9) const bool tiled = false;
const bool is_multi_sided = family == family_curved || family == family_classic;
const bool camber_has_origins = family >= family_curved;  // its pieces are parts of their patches

layout(set = 0, binding = 5, std430) readonly buffer Instances { Instance instances[]; };

// The instance that this invocation works on.
uint instance = 0u;

// A dispatch that spans the batches of many models changes these.
uint camber_model = batch.instance;
uint camber_chunk_start = batch.chunk_start;
uint camber_blend_start = batch.blend_start;

// While this is true, nets and transforms are those of the last frame.
bool camber_looks_back = false;

// Where its transform, beta and data are.
uint camber_placing() {
    return (frame.many != 0u ? camber_model : instance) + (camber_looks_back ? frame.last_instances : 0u);
}

// What takes normals where `m` takes directions.
mat3 cofactors(mat3 m) {
    return mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
}

vec3 placed(vec3 point) {
    if (!instanced) {
        return point;
    }
    mat4x3 m = transpose(instances[camber_placing()].rows);
    precise vec3 moved = m[0] * point.x + m[1] * point.y + m[2] * point.z + m[3];
    return moved;
}

vec3 placed_direction(vec3 direction) {
    return instanced ? direction * mat3(instances[camber_placing()].rows) : direction;
}

vec3 placed_normal(vec3 normal) {
    return instanced ? normalize(normal * cofactors(mat3(instances[camber_placing()].rows))) : normal;
}

layout(set = 0, binding = 1, std430) readonly buffer Patches { PatchRecord patches[]; };
layout(set = 0, binding = 2, std430) readonly buffer ControlPoints { float control_points[]; };

#ifndef BEZIER_POINTS_ACCESS
#define BEZIER_POINTS_ACCESS readonly
#endif
// The Bezier-equivalent nets at frame.beta, laid out like the control points, once for each instance that has
// its own.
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

#ifndef CAMBER_BOUNDS_ACCESS
#define CAMBER_BOUNDS_ACCESS readonly
#endif
layout(set = 0, binding = 6, std430) CAMBER_BOUNDS_ACCESS buffer CamberPieceBounds { CamberBounds camber_bounds[]; };

uint camber_bounds_place(uint record) {
    return batch.first_bounds + (instanced ? instance * frame.own_nets * batch.record_count : 0u) + record;
}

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
    uvec4 fields = (uvec4(shape) >> uvec4(0u, camber_shape_degree_v, camber_shape_reversed, camber_shape_collapsed)) & 15u;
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
    return (patches[patch_index].shape >> camber_shape_tension) & 3u;
}

// Whether it needs the same level along u and v.
bool is_bs(uint patch_index) {
    return (patches[patch_index].shape >> camber_shape_equal_levels & 1u) != 0u;
}

// The weights of a rational net follow its points, as the x of a second net.
uint weights_offset(uvec2 degrees) {
    return ((degrees.x + 1u) * (degrees.y + 1u) + 3u) / 4u * 4u;
}

// A bit for each side that smooth tension solves, in place of its seam's beta.
uint solved_sides(uint patch_index) {
    return (patches[patch_index].shape >> camber_shape_solved) & 15u;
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

uint camber_control_place(uint k) {
    return instanced ? instance * frame.own_points * batch.point_count + k : k;
}

vec3 control_point(uint k) {
    return CAMBER_LOAD(control_points, camber_control_place(k));
}

uint bezier_place(uint k) {
    k += camber_looks_back ? frame.last_nets * batch.point_count : 0u;
    return instanced ? instance * frame.own_nets * batch.point_count + k : k;
}

vec3 bezier_point(uint k) {
    return CAMBER_LOAD(bezier_points, bezier_place(k));
}

#define CAMBER_STORE(array, k, value) \
    { vec3 value_ = value; array[3u * (k)] = value_.x; array[3u * (k) + 1u] = value_.y; array[3u * (k) + 2u] = value_.z; }

// A dispatch is two-dimensional when one dimension cannot count its groups.
#define CAMBER_INVOCATION (gl_GlobalInvocationID.y * gl_NumWorkGroups.x * gl_WorkGroupSize.x + gl_GlobalInvocationID.x)

#endif
