// The one descriptor set of the game's own shaders.
layout(binding = 0, std430) readonly buffer World {
    mat4 sun_from_world;
    vec4 toward_sun;
    vec4 eye;
    mat4 bones[];  // five for each creature
};
