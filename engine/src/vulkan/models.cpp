#include "vulkan/models.hpp"

#include "base/failure.hpp"

namespace camber::vulkan {

Models::Model& Models::find(ModelId id) {
    const auto found = models_.find(id);
    if (found == models_.end()) {
        fail("there is no model {}", index(id));
    }
    return found->second;
}

/// With `net_sets`, it is cut anew, into partitions that leave room for those.
void Models::load(Resident& resident, Multitude multitude, std::optional<std::size_t> net_sets) {
    std::vector<PatchSet> sets;
    std::ranges::transform(resident.ids, std::back_inserter(sets), [&](ModelId id) { return set(id); });
    if (!resident.device || net_sets || !resident.device->try_update(sets)) {
        resident.device = std::make_shared<DeviceModel>(*context_, sets, multitude, net_sets.value_or(1));
        resident.desks.clear();
    }
    for (std::size_t k = 0; k < resident.ids.size(); ++k) {
        for (const auto& [point, to] : find(resident.ids[k]).moves) {
            resident.device->move_point(static_cast<ModelNumber>(k), {point, to});
        }
    }
    resident.is_stale = false;
}

ModelId Models::add(const PatchSet& set) {
    const ModelId id{added_++};
    models_.emplace(id, Model{set, {{id}, std::make_shared<DeviceModel>(*context_, std::vector{set}, Multitude::one)}});
    return id;
}

void Models::update(ModelId id, const PatchSet& set) {
    Model& model = find(id);
    if (!model.alone.device->try_update({set})) {
        model.alone = {{id}, std::make_shared<DeviceModel>(*context_, std::vector{set}, Multitude::one)};
    }
    model.set = set;
    model.moves.clear();
    for (Resident& list : lists_) {
        list.is_stale = list.is_stale || std::ranges::count(list.ids, id) > 0;
    }
}

void Models::move_points(ModelId id, std::span<const PointMove> moves) {
    Model& model = find(id);
    const std::size_t count = model.alone.device->rig().rig().points.size();
    for (const auto& [point, to] : moves) {
        if (index(point) >= count) {
            fail("there is no point {}; pose_points() has {}", index(point), count);
        }
        if (!is_usable(to)) {
            fail("a coordinate of point {} is not a number from -{} to {}", index(point), max_coordinate,
                 max_coordinate);
        }
    }
    const auto apply = [&](Resident& resident) {
        for (std::size_t k = 0; k < resident.ids.size() && !resident.is_stale; ++k) {
            for (const PointMove& move : moves.first(resident.ids[k] == id ? moves.size() : 0)) {
                resident.device->move_point(static_cast<ModelNumber>(k), move);
            }
        }
    };
    std::ranges::for_each(moves, [&](const PointMove& move) { model.moves[move.point] = move.to; });
    apply(model.alone);
    std::ranges::for_each(lists_, apply);
}

void Models::remove(ModelId id) {
    models_.erase(id);
    lists_.remove_if([&](const Resident& list) { return std::ranges::count(list.ids, id) > 0; });
}

void Models::begin_frame(FrameIndex frame) {
    frame_ = frame;
    const auto age = [](Resident& resident) {
        resident.taken = 0;
        std::ranges::for_each(resident.desks, [](auto& entry) { ++entry.second.idle_frames; });
        std::erase_if(resident.desks, [](const auto& entry) { return entry.second.idle_frames > most_idle_frames; });
    };
    std::ranges::for_each(models_, [&](auto& entry) { age(entry.second.alone); });
    std::ranges::for_each(lists_, age);
    lists_.remove_if([](const Resident& list) { return list.desks.empty(); });
}

void Models::drop_workspaces() {
    std::ranges::for_each(models_, [](auto& entry) { entry.second.alone.desks.clear(); });
    std::ranges::for_each(lists_, [](Resident& list) { list.desks.clear(); });
}

Workspace& Models::take(Recorder& recorder, Resident& resident, const Request& request) {
    if (const std::size_t net_sets = (request.tracks_motion ? 2 : 1) * net_sets_for(*resident.device, request);
        net_sets * resident.device->net_bytes() > context_->limits.maxStorageBufferRange) {
        load(resident, resident.device->multitude(), net_sets);
    }
    const std::size_t place = context_->overlaps_frames && !request.tracks_motion ? recorder.frame().place() : 0;
    Desk& desk = resident.desks.try_emplace({resident.taken++, place}, Desk{Workspace(resident.device)}).first->second;
    const bool is_free = !desk.frame || index(*desk.frame) + context_->frames_in_flight <= index(frame_);
    if (is_free && !resident.device->has_changes()) {
        recorder.skip_earlier_draws();
    }
    desk.frame = frame_;
    desk.idle_frames = 0;
    return desk.workspace;
}

Workspace& Models::take_workspace(Recorder& recorder, ModelId id, const Request& request) {
    return take(recorder, find(id).alone, request);
}

Workspace& Models::take_workspace(Recorder& recorder, std::span<const ModelId> ids, const Request& request) {
    auto list = std::ranges::find_if(lists_, [&](const Resident& one) { return std::ranges::equal(one.ids, ids); });
    if (list == lists_.end()) {
        // A new list is likely to take the place of one that the last frame did not have.
        lists_.remove_if([](const Resident& one) {
            return std::ranges::all_of(one.desks, [](const auto& entry) { return entry.second.idle_frames > 1; });
        });
        list = lists_.insert(lists_.end(), {.ids = {ids.begin(), ids.end()}, .is_stale = true});
    }
    if (list->is_stale) {
        load(*list, Multitude::many);
    }
    return take(recorder, *list, request);
}

}  // namespace camber::vulkan
