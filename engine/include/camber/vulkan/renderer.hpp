#pragma once

#include <camber/geometry/pose.hpp>
#include <camber/geometry/result.hpp>
#include <camber/vulkan/device.hpp>
#include <camber/vulkan/request.hpp>
#include <camber/vulkan/shaders.hpp>
#include <memory>
#include <optional>
#include <span>

namespace camber::vulkan {

enum class ModelId : std::uint32_t {};
/// What prepare() made. It is valid until the next begin_frame().
enum class Prepared : std::uint32_t {};
/// The host's count of its frames.
enum class FrameIndex : std::uint64_t {};

struct RendererOptions {
    std::uint32_t frames_in_flight = 2;
    /// Points down a column for each compute invocation. By default it suits the driver.
    std::optional<std::uint32_t> points_per_invocation{};
    /// The largest buffer to make, in bytes. By default, what one storage descriptor can address.
    std::optional<VkDeviceSize> max_buffer_size{};
    /// The triangles that adaptive levels may add to the coarsest mesh, in each prepare(). The compute back end takes
    /// 48 bytes for each that the view may need. The tessellation back end stores none, and goes to eight times as
    /// many.
    std::size_t triangle_budget = 2'000'000;
    /// More uses of MeshBuffers, such as those that an acceleration structure needs.
    VkBufferUsageFlags mesh_usage = 0;
    /// Each frame in flight gets buffers of its own, so prepare() does not wait for the draws of the frame before. That
    /// is not so for a model that has been edited since, or a request that tracks motion.
    bool overlaps_frames = false;
};

/// Part of the mesh of the compute or cpu back end. The arrays are those of PatchMesh, with indices that count from
/// the first vertex of this part.
struct MeshBuffers {
    VkBuffer positions = VK_NULL_HANDLE;
    VkBuffer normals = VK_NULL_HANDLE;
    VkBuffer coordinates = VK_NULL_HANDLE;
    VkBuffer indices = VK_NULL_HANDLE;
    VkBuffer indirect = VK_NULL_HANDLE;  ///< Holds the VkDrawIndexedIndirectCommand that draws this part.
    VkDeviceSize indirect_offset = 0;
    PatchRange patches;
    std::uint32_t vertex_capacity = 0;  ///< Adaptive levels fill only as much as the command says.
    std::uint32_t triangle_capacity = 0;
    // With Request::makes_texture_frames: those of TextureFrames, from the derivatives of the surface.
    VkBuffer texture_coordinates = VK_NULL_HANDLE;
    VkBuffer tangents = VK_NULL_HANDLE;
};

/// What a prepared request came to.
struct Tally {
    std::uint64_t triangles = 0;
    float level_scale = 1;       ///< Below 1 if the budget was reached: all levels were multiplied by this.
    VkBool32 capped = VK_FALSE;  ///< Some patch needed more than the highest level.

    /// Whether the error that was asked for is kept.
    [[nodiscard]] bool keeps_error() const { return level_scale == 1 && capped == VK_FALSE; }
};

/// The host's fragment shader, after Camber's vertex or tessellation stages. See shaders/camber/material.glsl.
struct Material {
    std::span<const std::uint32_t> fragment_spirv;  ///< It is copied.
    VkDescriptorSetLayout set_layout =
        VK_NULL_HANDLE;  ///< Optional: its own resources, as set 1. It must outlive the Renderer.
    /// The size of the members that it defines as CAMBER_PUSH_CONSTANTS. Every device has room for 16.
    std::uint32_t push_constant_bytes = 0;
};

/// What may differ between the draws of one prepared request.
struct DrawOptions {
    VkDescriptorSet material_set = VK_NULL_HANDLE;
    /// In place of the request's, which must have had one too if its back end is the CPU.
    std::optional<MaterialId> material{};
    std::span<const std::byte> push_constants{};
    std::optional<VkRect2D> scissor{};  ///< By default the viewport.
    std::uint32_t stencil_reference = 0;
    std::optional<Slice> models{};  ///< Only these of the list that prepare_many() had.
};

/// The views that can share the levels of one request, its own among them.
inline constexpr std::size_t max_views = 8;

inline constexpr PatchId no_patch{~0U};

struct CapturedVertex {
    Float3 position;
    Float3 normal;
    SurfaceCoordinate at;
};

struct EvaluatedPoints {
    std::span<const Float3> positions;
    std::span<const Float3> normals;
};

struct Statistics {
    std::uint64_t uploaded_bytes = 0;  ///< Copied to the device since begin_frame(), not counting uniforms.
    std::uint64_t device_bytes = 0;    ///< In all buffers that are not mapped.
};

/// Draws PatchSets by recording into the host's command buffers. It never submits or waits.
/// Use it from one thread at a time. Submit the command buffers in the order of recording, to one queue with graphics
/// and compute. Destroy it when the device has finished them.
///
/// A frame is begin_frame(), then prepare() for each thing to draw outside a pass, then draw() inside.
/// Both leave their own pipelines, descriptor sets, viewport and scissor bound.
class Renderer {
public:
    [[nodiscard]] static Result<Renderer> create(const DeviceHandles& handles, const RendererOptions& options = {});
    Renderer(Renderer&& other) noexcept;
    Renderer& operator=(Renderer&& other) noexcept;
    ~Renderer();

    /// The upload is recorded by the first prepare() of the model.
    [[nodiscard]] Result<ModelId> add_model(const PatchSet& set);
    /// If the patches have the same degrees as before, only what differs is uploaded.
    [[nodiscard]] Result<void> update_model(ModelId model, const PatchSet& set);
    /// An edit that costs what it touches. It holds until update_model(). The first one of a model takes time that
    /// grows with the model.
    [[nodiscard]] Result<void> move_points(ModelId model, std::span<const PointMove> moves);
    /// Its memory is freed once the frames that use it have finished.
    void remove_model(ModelId model);

    /// It lasts as long as the Renderer.
    [[nodiscard]] Result<MaterialId> add_material(const Material& material);

    /// Code for each of height_function_sources(). It lasts as long as the Renderer.
    [[nodiscard]] Result<HeightFunctionId> add_height_function(std::span<const Spirv> code);

    /// Takes new code for each of shader_sources(). Call it after begin_frame() and before any prepare().
    [[nodiscard]] Result<void> replace_shaders(std::span<const Spirv> code);

    /// The device must have finished the frame that lies frames_in_flight before this one.
    void begin_frame(FrameIndex frame);
    /// Records the uploads and compute work that the request needs, if any, with their barriers: all graphics
    /// stages, compute shaders and copies can use the result. What it recorded must be submitted even if it fails.
    [[nodiscard]] Result<Prepared> prepare(VkCommandBuffer commands, ModelId model, const Request& request);
    /// Prepares models together, with the barriers and dispatches of one, under one triangle budget. Request::instances
    /// has one for each model, or none. Their patches are numbered on from model to model. A new list is uploaded
    /// whole, so keep it from frame to frame, and leave the culling to the device.
    [[nodiscard]] Result<Prepared> prepare_many(VkCommandBuffer commands, std::span<const ModelId> models,
                                                const Request& request);
    /// The first use of a style with a target compiles its pipelines.
    [[nodiscard]] Result<void> draw(VkCommandBuffer commands, Prepared prepared, const Target& target,
                                    VkDescriptorSet material_set = VK_NULL_HANDLE);

    /// The same with more options. Several threads may be in this and in draw() at once, but in nothing else.
    [[nodiscard]] Result<void> draw_with(VkCommandBuffer commands, Prepared prepared, const Target& target,
                                         const DrawOptions& options);

    /// The same triangles from another view, such as a light's or the other eye's. What was culled stays culled. It
    /// records only a uniform, outside a pass.
    [[nodiscard]] Result<Prepared> prepare_view(VkCommandBuffer commands, Prepared prepared, const View& view);

    /// Compiles the pipelines that this request needs for this target, at any beta. It records nothing.
    [[nodiscard]] Result<void> warm_up(ModelId model, const Request& request, const Target& target);

    /// What the vertices of its meshes and materials are local to. With one model, it is the set's.
    [[nodiscard]] Placement placement(Prepared prepared) const;
    /// Empty for the tessellation back end.
    [[nodiscard]] std::span<const MeshBuffers> mesh_buffers(Prepared prepared) const;
    [[nodiscard]] Statistics statistics() const;

    // What these three return holds the answer from when the device has finished the frame until its place in flight
    // is taken again. The last two record outside a pass.

    [[nodiscard]] const Tally& tally(Prepared prepared) const;

    /// Runs the tessellation shaders on `range`, and keeps three vertices for each of the first `max_triangles`. The
    /// rest of the span has the patch no_patch. Unless the request is for uniform grids alone, the range must be all
    /// patches.
    [[nodiscard]] Result<std::span<const CapturedVertex>> capture(VkCommandBuffer commands, Prepared prepared,
                                                                  PatchRange range, std::size_t max_triangles);

    /// Evaluates single points in a compute shader.
    [[nodiscard]] Result<EvaluatedPoints> evaluate(VkCommandBuffer commands, ModelId model, Beta beta,
                                                   std::span<const SurfaceCoordinate> samples);

private:
    struct State;
    explicit Renderer(std::unique_ptr<State> state);

    std::unique_ptr<State> state_;
};

}  // namespace camber::vulkan
