// The plain values that say what to draw, and into what.
#pragma once

#include <vulkan/vulkan_core.h>

#include <camber/geometry/layout.hpp>
#include <camber/geometry/mesh.hpp>
#include <cstdint>

namespace camber::vulkan {

enum class Backend : std::uint8_t {
    tessellation,  ///< Tessellation shaders evaluate the patches as they are drawn.
    compute,       ///< Compute shaders fill vertex buffers.
    cpu,           ///< The host supplies the vertices; see Request::cpu_mesh.
};

enum class Shading : std::uint8_t {
    lit,    ///< Two-sided studio lighting.
    plain,  ///< The object's colour, unlit.
    // The others take their normals from the patch itself at every pixel, whatever the level and the back end.
    isophotes,  ///< Bands of equal illumination.
    zebra,      ///< The reflection of rings of light.
};

[[nodiscard]] constexpr bool is_analytic(Shading shading) {
    return shading != Shading::lit && shading != Shading::plain;
}

struct Style {
    Shading shading = Shading::lit;
    bool wireframe = false;    ///< Over the shading.
    bool control_net = false;  ///< The Beta-Bezier net.
    bool bezier_net = false;   ///< The Bezier-equivalent net.
    float line_width = 1.5F;   ///< In pixels.

    friend bool operator==(const Style&, const Style&) = default;
};

struct View {
    Mat4 view_from_model{1};  ///< View space looks down -z.
    Mat4 clip_from_view{1};
    VkViewport viewport{0, 0, 1, 1, 0, 1};
};

struct Request {
    Beta beta{};  ///< The shared beta.
    Sampling sampling{};
    Backend backend = Backend::tessellation;
    View view{};
    Style style{};
    /// For Backend::cpu: the mesh at this beta and sampling. It is read during prepare(), and only if one of them or
    /// the model has changed.
    const PatchMesh* cpu_mesh = nullptr;
};

/// The pass that draw() is recorded in. The shaders write linear colour, so an sRGB or float format suits them.
struct Target {
    VkRenderPass render_pass = VK_NULL_HANDLE;  ///< Null for dynamic rendering. It must outlive the Renderer.
    std::uint32_t subpass = 0;
    VkFormat color_format = VK_FORMAT_UNDEFINED;
    VkFormat depth_format = VK_FORMAT_UNDEFINED;
    VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_1_BIT;
    bool reversed_depth = false;  ///< Nearer is greater.

    friend bool operator==(const Target&, const Target&) = default;
};

/// sRGB to linear, as a clear value needs it.
[[nodiscard]] Float3 to_linear(Color color);

}  // namespace camber::vulkan
