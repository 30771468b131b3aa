// Camber's tessellation stages feed the host's fragment shader.
#include <camber/glsl/compile.hpp>

#include "open_model.hpp"

namespace {

constexpr const char* brushed_checks = R"glsl(
#version 450
#include "camber/material.glsl"
layout(location = 0) out vec4 color;

void main() {
    ExactPoint point = exact_point();
    vec3 tangent = normalize(mat3(frame.view_from_local) * point.d.u);
    float sheen = pow(1.0 - abs(dot(tangent, toward_eye())), 6.0);
    float check = mod(dot(floor(4.0 * surface_uv), vec2(1.0)), 2.0);
    color = vec4((0.2 + 0.6 * sheen + 0.2 * facing(point.normal).z) * vec3(1.0, 0.0, check), 1.0);
}
)glsl";

}  // namespace

int main(int argc, char** argv) {
    namespace vk = camber::vulkan;
    const Files files = files_of(argc, argv);
    Host host;
    auto [set, renderer, model] = OpenModel(host, files.model);

    const vk::Spirv code = must(camber::glsl::compile_material(brushed_checks, "brushed.frag"));
    const vk::MaterialId material = must(renderer.add_material({code}));
    const vk::Request request{
        .beta = {0.1, 0.1}, .view = {host.view, host.projection, Host::viewport}, .material = material};
    const vk::Prepared prepared = must(renderer.prepare(host.commands, model, request));
    host.begin_pass();
    must(renderer.draw(
        host.commands, prepared,
        {.color_format = Host::color_format, .depth_format = Host::depth_format, .reversed_depth = true}));
    host.finish(files.output);
}
