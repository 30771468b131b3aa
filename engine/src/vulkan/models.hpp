// The models of a Renderer, alone and in the lists that are prepared together, each with its workspaces.
#pragma once

#include <list>

#include "vulkan/workspace.hpp"

namespace camber::vulkan {

class Models {
public:
    explicit Models(Context& context) : context_(&context) {}

    [[nodiscard]] ModelId add(const PatchSet& set);
    void update(ModelId id, const PatchSet& set);
    void move_points(ModelId id, std::span<const PointMove> moves);
    void remove(ModelId id);
    [[nodiscard]] const PatchSet& set(ModelId id) { return find(id).set; }

    /// A view or a list that has not been prepared for a while gives its memory back.
    void begin_frame(FrameIndex frame);
    void drop_workspaces();

    /// One that nothing else has in this frame. It tells the recorder if earlier draws cannot be in its way.
    [[nodiscard]] Workspace& take_workspace(Recorder& recorder, ModelId id, const Request& request);
    [[nodiscard]] Workspace& take_workspace(Recorder& recorder, std::span<const ModelId> ids, const Request& request);

private:
    static constexpr std::size_t most_idle_frames = 240;

    struct Desk {
        Workspace workspace;
        std::optional<FrameIndex> frame{};  ///< The last that had it.
        std::size_t idle_frames = 0;
    };

    /// One model, or a list of them, on the device.
    struct Resident {
        std::vector<ModelId> ids;
        std::shared_ptr<DeviceModel> device{};
        bool is_stale = false;
        /// By the number of the prepare() in its frame, and the place of that in flight.
        std::map<std::pair<std::size_t, std::size_t>, Desk> desks{};
        std::size_t taken = 0;
    };

    struct Model {
        PatchSet set;
        Resident alone;
        std::map<PosePoint, Vec3> moves{};
    };

    /// Fails if there is none.
    [[nodiscard]] Model& find(ModelId id);
    void load(Resident& resident, Multitude multitude, std::optional<std::size_t> net_sets = {});
    [[nodiscard]] Workspace& take(Recorder& recorder, Resident& resident, const Request& request);

    Context* context_;
    std::map<ModelId, Model> models_;
    std::uint32_t added_ = 0;
    std::list<Resident> lists_;
    FrameIndex frame_{};
};

}  // namespace camber::vulkan
