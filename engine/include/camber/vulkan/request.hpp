// The plain values that say what to draw, and into what.
#pragma once

#include <vulkan/vulkan_core.h>

#include <array>
#include <camber/geometry/displacement.hpp>
#include <cstdint>

namespace camber::vulkan {

enum class Backend : std::uint8_t {
    tessellation,  ///< Tessellation shaders evaluate the patches as they are drawn.
    compute,       ///< Compute shaders fill vertex buffers.
    cpu,           ///< The host supplies the vertices; see Request::cpu_mesh.
};

/// A shading "on the scale" is unlit, and shows Style::range in the colours of scale_color().
enum class Shading : std::uint8_t {
    lit,      ///< Two-sided studio lighting.
    plain,    ///< The object's colour, unlit.
    patches,  ///< Lit, with a colour for each patch.
    values,   ///< u on the scale. With Backend::cpu, a host can put any quantity in its place.
    // The others evaluate the patch itself at every pixel, whatever the level and the back end.
    isophotes,  ///< Bands of equal illumination.
    zebra,      ///< The reflection of rings of light.
    // Curvatures on the scale, in view-space units. What bulges toward the eye is positive.
    gaussian,
    mean,
    max_principal,
    min_principal,
    normals,     ///< In view space, as sRGB from 0 to 1.
    level,       ///< The base-2 logarithm of the most segments of a piece, on the scale. Not for Backend::cpu.
    deficiency,  ///< The weight deficiency of multi-sided patches, on the scale.
    mirror,      ///< The reflection of a studio with windows.
};

[[nodiscard]] constexpr bool is_analytic(Shading shading) {
    return shading >= Shading::isophotes;
}

/// From blue at 0 through white to red at 1, linear in sRGB.
[[nodiscard]] Color scale_color(double fraction);

struct Style {
    Shading shading = Shading::lit;
    bool wireframe = false;      ///< Over the shading.
    bool control_net = false;    ///< The Beta-Bezier net.
    bool bezier_net = false;     ///< The Bezier-equivalent net.
    bool curve_polygons = true;  ///< Curves are drawn with their control polygons.
    float line_width = 1.5F;     ///< In pixels.
    Vec2 range{-1, 1};
    bool lit_scale = false;    ///< The analytic shadings on the scale are softly lit, so that the shape shows.
    float stripe_angle = 0;    ///< Turns zebra and isophotes about the line of sight, in degrees.
    float stripe_density = 1;  ///< Multiplies their number.

    friend bool operator==(const Style&, const Style&) = default;
};

struct View {
    Mat4 view_from_model{1};                ///< View space looks down -z.
    Mat4 clip_from_view{1};                 ///< Perspective or orthographic.
    VkViewport viewport{0, 0, 1, 1, 0, 1};  ///< Its height may be negative.

    [[nodiscard]] Screen screen() const {
        return {view_from_model, clip_from_view, glm::abs(Vec2(viewport.width, viewport.height))};
    }
};

/// It applies with a PixelError, to what the device evaluates; a Request::cpu_mesh is drawn as it is. The parts of a
/// patch too near for one tile that are off screen are always dropped.
enum class Culling : std::uint8_t {
    none,
    frustum,
    back_patches,  ///< Also polynomial patches on which Su x Sv points away from the eye everywhere.
};

struct Instance {
    Mat4 model_from_instance{1};          ///< Affine.
    Beta beta{};                          ///< In place of the shared beta.
    std::array<std::uint32_t, 2> data{};  ///< The host's own, for camber_instance_data() in a material.

    friend bool operator==(const Instance&, const Instance&) = default;
};

enum class MaterialId : std::uint32_t {};
enum class HeightFunctionId : std::uint32_t {};

/// Places for all of pose_points(), in the model's coordinates: those of each instance, or of each model, in turn.
struct Pose {
    /// Of the host's, with VK_BUFFER_USAGE_TRANSFER_SRC_BIT. prepare() waits for earlier compute shaders and copies to
    /// write it, and copies from it.
    VkBuffer buffer = VK_NULL_HANDLE;
    VkDeviceSize offset = 0;
    std::uint32_t stride = sizeof(Float3);  ///< In the buffer: a multiple of 4, from 12 up.
    std::span<const Float3> points{};       ///< In place of a buffer.
};

/// What it points at is read only during prepare().
struct Request {
    Beta beta{};  ///< The shared beta.
    Sampling sampling{PixelError{}};
    Backend backend = Backend::tessellation;
    View view{};
    Style style{};
    Culling culling = Culling::frustum;
    /// If there are any, the model is drawn once for each, and a vertex's patch is its PatchId plus the number of
    /// patches for each earlier instance. At most 65,535, and not with Backend::cpu.
    std::span<const Instance> instances{};
    std::optional<MaterialId> material{};  ///< In place of the shading.
    /// For Backend::cpu: the mesh at this beta. It is uploaded if the model, beta or the layout has changed.
    const PatchMesh* cpu_mesh = nullptr;
    const Layout* cpu_layout = nullptr;  ///< That of the mesh. With a Level it may be left out.
    // With Backend::cpu, the host does what the next four would, when it makes its mesh.
    std::optional<Pose> pose{};
    std::optional<Displacement> displacement{};
    std::optional<HeightFunctionId> height_function{};  ///< It gives the heights of the displacement.
    bool makes_texture_frames = false;                  ///< For Backend::compute: see MeshBuffers::tangents.
    std::array<float, 4> height_parameters{};           ///< The host's own, for its height function.
    bool tracks_motion = false;                         ///< For camber_last_position() in a material.
};

/// Of one colour attachment. Unless they all have the same, the device needs independentBlend.
struct Blend {
    VkBlendFactor source = VK_BLEND_FACTOR_ONE;
    VkBlendFactor destination = VK_BLEND_FACTOR_ZERO;
    VkBlendFactor source_alpha = VK_BLEND_FACTOR_ONE;
    VkBlendFactor destination_alpha = VK_BLEND_FACTOR_ZERO;
    VkBlendOp operation = VK_BLEND_OP_ADD;
    VkColorComponentFlags write_mask = 0xF;

    friend bool operator==(const Blend&, const Blend&) = default;
};

/// For both faces. The reference is DrawOptions::stencil_reference.
struct StencilTest {
    VkCompareOp compare = VK_COMPARE_OP_ALWAYS;
    VkStencilOp on_pass = VK_STENCIL_OP_KEEP;
    VkStencilOp on_fail = VK_STENCIL_OP_KEEP;
    VkStencilOp on_depth_fail = VK_STENCIL_OP_KEEP;
    std::uint32_t compare_mask = 0xFF;
    std::uint32_t write_mask = 0xFF;

    friend bool operator==(const StencilTest&, const StencilTest&) = default;
};

struct DepthBias {
    float constant = 0;
    float slope = 0;

    friend bool operator==(DepthBias, DepthBias) = default;
};

inline constexpr std::size_t max_color_attachments = 8;

/// The pass that draw() is recorded in, and the state of its pipelines. Without a colour format it is depth-only.
struct Target {
    VkRenderPass render_pass = VK_NULL_HANDLE;  ///< Null for dynamic rendering. It must outlive the Renderer.
    std::uint32_t subpass = 0;
    VkFormat color_format = VK_FORMAT_UNDEFINED;
    VkFormat depth_format = VK_FORMAT_UNDEFINED;
    VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_1_BIT;
    bool reversed_depth = false;  ///< Nearer is greater.
    bool encode_srgb = false;  ///< The shaders write linear colour, unless this asks for sRGB, as UNORM usually does.
    VkFormat stencil_format = VK_FORMAT_UNDEFINED;  ///< If dynamic rendering has a stencil attachment.
    /// Those after the first, up to one that is undefined. Only a material can write them.
    std::array<VkFormat, max_color_attachments - 1> more_color_formats{};
    std::array<Blend, max_color_attachments> blends{};
    std::optional<StencilTest> stencil{};
    DepthBias depth_bias{};
    std::optional<VkCompareOp> depth_compare{};  ///< By default, what is nearer or equal passes.
    bool writes_depth = true;
    VkCullModeFlags cull_mode = VK_CULL_MODE_NONE;  ///< Of triangles. Counterclockwise in the framebuffer is the front.
    /// That of a pass with multiview. View k of the pass has the k-th view after that of what is drawn, in the order of
    /// Renderer::prepare_view().
    std::uint32_t view_mask = 0;

    friend bool operator==(const Target&, const Target&) = default;
};

/// sRGB to linear, as a clear value needs it.
[[nodiscard]] VkClearColorValue to_linear(Color color);

}  // namespace camber::vulkan
