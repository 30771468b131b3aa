// Camber fills vertex, index and indirect buffers, and the host draws them with its own pipeline.
#include "open_model.hpp"

int main(int argc, char** argv) {
    namespace vk = camber::vulkan;
    const Files files = files_of(argc, argv);
    Host host;
    auto [set, renderer, model] = OpenModel(host, files.model);

    const vk::Request request{
        .beta = {0.1, 0.1}, .backend = vk::Backend::compute, .view = {host.view, host.projection, Host::viewport}};
    const vk::Prepared prepared = must(renderer.prepare(host.commands, model, request));
    host.begin_pass();
    host.bind_mesh_pipeline(set.placement().model_from_local());
    for (const vk::MeshBuffers& part : renderer.mesh_buffers(prepared)) {
        const std::array buffers{part.positions, part.normals};
        const std::array<VkDeviceSize, 2> offsets{};
        vkCmdBindVertexBuffers(host.commands, 0, 2, buffers.data(), offsets.data());
        vkCmdBindIndexBuffer(host.commands, part.indices, 0, VK_INDEX_TYPE_UINT32);
        vkCmdDrawIndexedIndirect(host.commands, part.indirect, part.indirect_offset, 1, 0);
    }
    host.finish(files.output);
}
