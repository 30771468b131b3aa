// material.glsl for shaders that have their own `frame`, `instance` or `patches`. Each of the names below is here only
// in its prefixed form.
#ifndef CAMBER_PREFIXED_MATERIAL_GLSL
#define CAMBER_PREFIXED_MATERIAL_GLSL

#define frame camber_frame
#define batch camber_batch
#define instance camber_instance
#define instances camber_instances
#define instanced camber_instanced
#define patches camber_patches
#define family camber_family
#define tiled camber_tiled
#define tiles camber_tiles
#define patterns camber_patterns
#define runs camber_runs
#define surface_position camber_surface_position
#define surface_normal camber_surface_normal
#define surface_uv camber_surface_uv
#define surface_patch camber_surface_patch
#define exact_point camber_exact_point
#define facing camber_facing
#define toward_eye camber_toward_eye
#define placed camber_placed
#define parameter camber_parameter
#define blend camber_blend
#define Frame CamberFrameValues
#define Batch CamberBatchValues
#define Instance CamberInstance
#define Instances CamberInstances
#define Patches CamberPatches
#define Line CamberLine
#define ExactPoint CamberExactPoint
#define Derivatives CamberDerivatives

#include "material.glsl"

#undef frame
#undef batch
#undef instance
#undef instances
#undef instanced
#undef patches
#undef family
#undef tiled
#undef tiles
#undef patterns
#undef runs
#undef surface_position
#undef surface_normal
#undef surface_uv
#undef surface_patch
#undef exact_point
#undef facing
#undef toward_eye
#undef placed
#undef parameter
#undef blend
#undef Frame
#undef Batch
#undef Instance
#undef Instances
#undef Patches
#undef Line
#undef ExactPoint
#undef Derivatives

#endif
