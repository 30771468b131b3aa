// The tables of a partition. A position in them counts entries of its own type from the start of the buffer.
#ifndef CAMBER_SHARED_TABLES_H
#define CAMBER_SHARED_TABLES_H

const uint work_group_size = 64u;

// At most work_group_size consecutive records of one batch. One dispatch takes all the groups of a kind of net.
struct RecordGroup {
    uint first_record;
    uint count;
    uint batch;  // within the partition
    uint model;  // among many
};

// With many models, the tables start with one of these for each batch. The batch of each record follows.
struct BatchEntry {
    uint model;
    uint chunk_start;
    uint blend_start;
    uint sheaf;  // of the batches that one pipeline evaluates; in the plan, these are numbered on from the batches
};

// A value that a pose gives. It is the same as at rest if it has no terms.
struct PoseRow {
    uint first_term;  // in pairs of words: a point of the pose, and its weight
    uint term_count;
    uint first_place;  // in words
    uint place_count;
};

// The part of a ranged side that lies on one segment. engine/src/geometry/internal/junctions.hpp explains these three.
struct SegmentUse {
    uint edge;
    uint first_point;  // of the segment's curve
    uint degree;
    uint weights;  // their offset from the points, or 0
    uint side;
    uint reversed;
    float from;
    float to;
};

struct Stencil {
    uint point;
    uint weights;
    uint first_term;
    uint term_count;
};

struct StencilTerm {
    uint point;
    uint weights;
    float factor;
    uint padding;
};

// In place of a side's edge: see engine/src/geometry/internal/edges.hpp.
const uint collapsed_edge = ~0u, ranged_edge = collapsed_edge - 1u;

#endif
