// What the bounds stage finds out about the shape of a net: see engine/src/geometry/tessellation/shape_bound.hpp.
struct ShapeBound {
    vec4 heights;
    vec2 drift;
    float least_level;
    float flatness;
};

// It is kept in a second entry of the bounds, batch.to_shapes after the net's own.
CamberBounds as_entry(ShapeBound shape) {
    return CamberBounds(vec3(shape.drift, shape.least_level), floatBitsToUint(shape.flatness), shape.heights);
}

ShapeBound as_shape(CamberBounds entry) {
    return ShapeBound(entry.normal_ball, entry.error_terms.xy, entry.error_terms.z, uintBitsToFloat(entry.nudges));
}
