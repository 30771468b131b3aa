// Values that shaders switch on, and what they report.
#ifndef CAMBER_SHARED_OPTIONS_H
#define CAMBER_SHARED_OPTIONS_H

// Those of camber::vulkan::Shading and camber::vulkan::Culling.
const uint shading_lit = 0u, shading_plain = 1u, shading_patches = 2u, shading_values = 3u, shading_isophotes = 4u,
           shading_zebra = 5u, shading_gaussian = 6u, shading_mean = 7u, shading_max = 8u, shading_min = 9u,
           shading_normals = 10u, shading_level = 11u, shading_deficiency = 12u, shading_mirror = 13u;
const uint culling_frustum = 1u, culling_back = 2u;

// Which points net.vert shows.
const uint mode_control_net = 0u, mode_bezier_net = 1u;

// What the levels need from the bounds stage.
const uint wants_error_terms = 1u, wants_shape = 2u, wants_normal_ball = 4u;

// Which pass list.comp makes.
const uint mode_count = 0u, mode_list = 1u;

// camber::vulkan::Tally, without its 64-bit integer.
struct TallyWords {
    uvec2 triangles;
    float level_scale;
    uint capped;
};

#endif
