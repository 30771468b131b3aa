// What holds for one request. The .h files of this folder are both GLSL and C++.
#ifndef CAMBER_SHARED_FRAME_H
#define CAMBER_SHARED_FRAME_H

struct Frame {
    mat4 clip_from_local;
    mat4 view_from_local;
    vec2 beta;
    vec2 viewport_size;
    uint level;  // 0 unless it is uniform
    uint tiles;  // along each side of a patch: a level above the tessellator's limit is drawn in parts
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
    uint slot_count;  // the edges of the model
    uint spacing;
    uint own_nets;          // 1 if each instance has its own nets, 0 if all share the first's
    uint first_edge_level;  // in words of the plan
    uint fits_grids;        // 1 if grids may be fitted to their sides, in place of strips
    uint own_points;        // 1 if each set of nets has its own control points, from a pose
    uint many;              // 1 if the instances are those of different models, each of which is drawn once
    uint last_nets;         // the sets of nets that lie before those of the last frame
    uint last_instances;    // the same for the instances
    uint last_copies;       // the instances, or the one model, that the last frame had too
    float reach;            // of the displacement, with its sign
    uint relief;            // where its tables start: see relief.h
    mat4 last_clip_from_local;
    vec4 height_parameters;
    vec4 analysis;  // the cosine and sine of the stripes' angle, their density, and 1 if the scale is lit
};

// What the uniform of a view takes up.
const uint camber_frame_size = 512u, camber_max_views = 8u;

// The alternatives of camber::Sampling::density, and the values of camber::Diagonal and camber::Spacing.
const uint density_level = 0u, density_tolerance = 1u, density_pixels = 2u;
const uint diagonal_rising = 0u, diagonal_falling = 1u, diagonal_alternating = 2u, diagonal_cross = 3u;
const uint spacing_whole = 0u, spacing_fractional = 1u;

struct Instance {
    mat3x4 rows;
    vec2 beta;
    uvec2 data;
};

// One draw or dispatch. Records are numbered within their partition, which is what one set of buffers holds.
struct Batch {
    vec4 color;
    uint chunk_start;  // what to add to a record of the batch to get its PatchId, if it is a whole patch
    uint first_patch;  // the first record
    uint count;
    uint first_vertex;
    uint first_triangle;
    uint mode;  // each shader that has one says what it means
    float line_width;
    uint first_cell;   // of the batch, within its grid; in other passes, the pieces of the partitions before
    uvec2 grid_size;   // the rows and columns of points, a closed direction repeating its first
    uint blend_start;  // in the tables: where the origin of record 0 would be; see camber_origin_size
    uint run;          // the batch's entry in the plan; for the level passes, the partition's
    uvec3 capacity;    // for tiles, vertices and triangles
    uint tally;  // in a draw, its first view
    uint record_count;  // of the partition
    uint point_count;
    uint instance;      // for strokes; among many models, the batch's
    uint first_bounds;  // the bounds of the pieces follow their patterns
    uint first_entry;   // in the tables: the first record group or stencil of a dispatch
    uint group_stride;  // the items that a dispatch has for each record group
    uint use_starts;    // in words of the tables: for each record, its first segment use
    uint to_shapes;     // from the bounds of a piece to those of its shape
};

#endif
