// Camber draws into the host's pass, depth-tested against the host's floor.
#include <camber/io/read.hpp>
#include <camber/vulkan/renderer.hpp>

#include "host.hpp"

int main(int argc, char** argv) {
    namespace vk = camber::vulkan;
    const Files files = files_of(argc, argv);
    Host host;

    // Once.
    const auto set = must(camber::PatchSet::build(must(camber::io::read_scene(files.model)).scene));
    auto renderer = must(
        vk::Renderer::create({vkGetInstanceProcAddr, host.instance, host.physical_device, host.device, host.features}));
    const vk::ModelId model = must(renderer.add_model(set));
    const vk::Target target{
        .color_format = Host::color_format, .depth_format = Host::depth_format, .reversed_depth = true};
    host.look_at(set.bounds());

    // Every frame.
    renderer.begin_frame(vk::FrameIndex{0});
    const vk::Request request{.beta = {0.1, 0.1}, .view = {host.view, host.projection, Host::viewport}};
    const vk::Prepared prepared = must(renderer.prepare(host.commands, model, request));
    host.begin_pass();
    must(renderer.draw(host.commands, prepared, target));
    host.finish(files.output);
}
