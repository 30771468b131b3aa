#pragma once

#include "vulkan/passes/draw.hpp"
#include "vulkan/passes/need.hpp"

namespace camber::vulkan {

/// Fails on what the device cannot do. Without a tessellator, the compute back end takes its place.
[[nodiscard]] Request checked(const Context& context, Request request);

/// The sets of Bezier nets that a request needs: none, one, or one for each instance.
[[nodiscard]] std::size_t net_sets_for(const DeviceModel& model, const Request& request);

/// What one call of prepare() keeps from frame to frame. Each step records its work only if its inputs have changed.
class Workspace {
public:
    explicit Workspace(std::shared_ptr<DeviceModel> model) : model_(std::move(model)) {}

    void upload(Recorder& recorder, const Request& request);
    void update_nets(Recorder& recorder, const Request& request);
    void update_bounds(Recorder& recorder, const Request& request);
    void update_levels(Recorder& recorder, const Request& request);
    void update_vertices(Recorder& recorder, const Request& request);

    [[nodiscard]] const RequestBuffers& buffers() const { return *buffers_; }
    [[nodiscard]] Drawable drawable(const Request& request) const;

private:
    /// The inputs from which a result was last made.
    template <class Inputs>
    class MadeFrom {
    public:
        template <class Work>
        void update(const Inputs& inputs, const Work& work) {
            if (last_ != inputs) {
                last_.reset();  // the work may fail half way
                work();
                last_ = inputs;
            }
        }

        [[nodiscard]] const std::optional<Inputs>& last() const { return last_; }

    private:
        std::optional<Inputs> last_;
    };

    using LevelInputs = std::tuple<Stamp, Sampling, Screen, Culling, double>;
    using VertexInputs = std::tuple<LevelInputs, std::optional<HeightFunctionId>, std::array<float, 4>>;

    /// What is known of the content of `buffers_`.
    struct Derived {
        MadeFrom<Stamp> nets;
        MadeFrom<std::pair<Stamp, WantedBounds>> bounds;
        MadeFrom<Stamp> last_nets;
        MadeFrom<Stamp> rims;
    };

    void make_room(Recorder& recorder, const Request& request);
    [[nodiscard]] LevelInputs level_inputs(const Request& request) const;
    [[nodiscard]] std::size_t triangles_needed(const Context& context, const Request& request);

    std::shared_ptr<DeviceModel> model_;
    NeedEstimate estimate_;
    bool distrusts_estimate_ = false;
    std::shared_ptr<RequestBuffers> buffers_;
    Derived derived_;
    std::shared_ptr<TileLists> tiles_;
    MadeFrom<LevelInputs> levels_;
    MadeFrom<VertexInputs> tile_vertices_;
    std::shared_ptr<LaidOutMesh> mesh_;
    MadeFrom<Stamp> mesh_vertices_;
    bool has_triangles_ = false;  ///< The mesh has them, and its own coordinates.
};

}  // namespace camber::vulkan
