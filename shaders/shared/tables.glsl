// The views of a partition's tables.
#ifndef CAMBER_SHARED_TABLES_GLSL
#define CAMBER_SHARED_TABLES_GLSL

#include "../camber/bindings.glsl"
#include "tables.h"

layout(set = 0, binding = 4, std430) readonly buffer RecordGroups { RecordGroup record_groups[]; };
layout(set = 0, binding = 4, std430) readonly buffer SegmentUses { SegmentUse segment_uses[]; };
layout(set = 0, binding = 4, std430) readonly buffer Stencils { Stencil stencils[]; };
layout(set = 0, binding = 4, std430) readonly buffer StencilTerms { StencilTerm stencil_terms[]; };
layout(set = 0, binding = 4, std430) readonly buffer BatchEntries { BatchEntry batch_entries[]; };
layout(set = 0, binding = 4, std430) readonly buffer TableWords { uint table_words[]; };

// Whether the partition has ranged sides.
layout(constant_id = 1000) const bool ranged = false;

struct Item {
    bool exists;  // if not, the rest is still safe to read by
    uint record;
    uint batch;
};

// Of a dispatch over batch.count record groups.
Item item_of(uint number) {
    uint entry = number / batch.group_stride;
    uint place = number - entry * batch.group_stride;
    RecordGroup group = record_groups[batch.first_entry + min(entry, batch.count - 1u)];
    camber_model = group.model;
    return Item(entry < batch.count && place < group.count, group.first_record + min(place, group.count - 1u), group.batch);
}

// The first segment use of a record, and the one past its last.
uvec2 uses_of(uint record) {
    return ranged ? uvec2(table_words[batch.use_starts + record], table_words[batch.use_starts + record + 1u]) : uvec2(0u);
}

#endif
