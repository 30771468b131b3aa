#pragma once

#include <camber/geometry/net.hpp>
#include <mutex>
#include <utility>
#include <vector>

#include "spirv.hpp"
#include "vulkan/device/descriptors.hpp"
#include "vulkan/device/frame_resources.hpp"
#include "vulkan/device/shader_data.hpp"

namespace camber::vulkan {

struct ComputeKey {
    Shader shader;
    Specialization constants{};
    std::optional<HeightFunctionId> height_function{};

    friend bool operator==(const ComputeKey&, const ComputeKey&) = default;
};

/// What a draw's vertices are.
enum class Primitives : std::uint8_t {
    tiles,             ///< One for each tile of a patch, for the tessellation stages.
    mesh,              ///< The buffers of the compute and cpu back ends.
    mesh_with_pieces,  ///< The same, with the place of each vertex on its piece.
    strokes,           ///< Six for each line segment or dot.
};

enum class Raster : std::uint8_t { fill, wireframe, capture };

struct GraphicsKey {
    Primitives primitives{};
    Shader vertex{};
    Shader fragment{};
    Raster raster = Raster::fill;
    Specialization constants{};
    Target target{};
    std::optional<MaterialId> material{};  ///< In place of `fragment`.
    std::optional<HeightFunctionId> height_function{};

    friend bool operator==(const GraphicsKey&, const GraphicsKey&) = default;
};

/// Compiles each pipeline when it is first asked for.
class Pipelines {
public:
    explicit Pipelines(const Context& context) : context_(&context), layouts_(context) {}

    [[nodiscard]] const Layouts& layouts() const { return layouts_; }
    [[nodiscard]] VkPipeline get(const ComputeKey& key) { return find_or_compile(compute_, key); }
    [[nodiscard]] VkPipeline get(const GraphicsKey& key) { return find_or_compile(graphics_, key); }

    [[nodiscard]] MaterialId add_material(const Material& material);
    [[nodiscard]] HeightFunctionId add_height_function(std::span<const Spirv> code);
    /// Fails if there is no such material.
    [[nodiscard]] VkPipelineLayout layout_of(std::optional<MaterialId> material) const;

    [[nodiscard]] std::size_t push_constant_bytes(MaterialId material) const {
        return find(material).push_constant_bytes;
    }
    /// Whether it discards or moves fragments.
    [[nodiscard]] bool cuts_out(MaterialId material) const { return find(material).cuts_out; }
    /// Whether a draw gives it all that it needs.
    [[nodiscard]] bool can_run(MaterialId material, const DrawOptions& options) const {
        return (options.material_set != VK_NULL_HANDLE || !find(material).has_set) &&
               options.push_constants.size() == push_constant_bytes(material);
    }

    /// Returns the pipelines of the old code, which frames in flight may still use.
    [[nodiscard]] std::shared_ptr<const Resource> replace_shaders(std::span<const Spirv> code);

private:
    struct OwnMaterial {
        Spirv code;
        Owned<VkPipelineLayout> layout;
        std::uint32_t push_constant_bytes;
        bool has_set;
        bool cuts_out;
    };

    /// Fails if there is none.
    [[nodiscard]] const OwnMaterial& find(MaterialId material) const;

    [[nodiscard]] std::span<const std::uint32_t> code_of(Shader shader,
                                                         std::optional<HeightFunctionId> height_function = {}) const;

    template <class Key>
    using Cache = std::vector<std::pair<Key, Owned<VkPipeline>>>;

    template <class Key>
    VkPipeline find_or_compile(Cache<Key>& cache, const Key& key) {
        const std::scoped_lock lock(mutex_);
        for (const auto& [known, pipeline] : cache) {
            if (known == key) {
                return pipeline;
            }
        }
        return cache.emplace_back(key, compile(key)).second;
    }

    [[nodiscard]] Owned<VkPipeline> compile(const ComputeKey& key) const;
    [[nodiscard]] Owned<VkPipeline> compile(const GraphicsKey& key) const;

    const Context* context_;
    Layouts layouts_;
    std::mutex mutex_;  ///< Of the caches: several threads may draw.
    Cache<ComputeKey> compute_;
    Cache<GraphicsKey> graphics_;
    std::vector<OwnMaterial> materials_;
    std::vector<std::vector<Spirv>> height_functions_;
    std::vector<Spirv> replaced_;
};

}  // namespace camber::vulkan
