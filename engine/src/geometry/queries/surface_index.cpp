#include <algorithm>

#include "geometry/internal/pieces.hpp"
#include "geometry/queries/net_search.hpp"

namespace camber {

/// A node is a range of the entries. Its box is kept at the first entry of its second half.
struct SurfaceIndex::Data {
    struct Entry {
        PatchId piece;
        Net net;
        Box box;
    };

    [[nodiscard]] const Box& box_of(PatchRange node) const {
        return node.count == 1 ? entries[node.first].box : boxes[node.first + node.count / 2];
    }
    static std::array<PatchRange, 2> children(PatchRange node) {
        return {PatchRange{node.first, node.count / 2},
                PatchRange{node.first + node.count / 2, node.count - node.count / 2}};
    }

    void sort(PatchRange node) {
        if (node.count < 2) {
            return;
        }
        const std::span own = std::span(entries).subspan(node.first, node.count);
        Box& box = boxes[node.first + node.count / 2];
        std::ranges::for_each(own, [&](const Entry& entry) {
            box = {glm::min(box.min, entry.box.min), glm::max(box.max, entry.box.max)};
        });
        const Vec3 size = box.max - box.min;
        const int axis = std::ranges::max(std::array{0, 1, 2}, {}, [&](int k) { return size[k]; });
        std::ranges::nth_element(own, own.begin() + std::ssize(own) / 2, {},
                                 [&](const Entry& entry) { return entry.box.min[axis] + entry.box.max[axis]; });
        std::ranges::for_each(children(node), [&](PatchRange child) { sort(child); });
    }

    /// `nearness(box)` is a distance that nothing in the box is under, and `on_net(net, reach)` searches one.
    template <class Nearness, class OnNet>
    [[nodiscard]] std::optional<SurfaceHit> search(double reach, const Nearness& nearness, const OnNet& on_net) const {
        std::optional<std::pair<const Entry*, NetHit>> best;
        std::vector<std::pair<double, PatchRange>> waiting(entries.empty() ? 0 : 1, {0, {0, entries.size()}});
        while (!waiting.empty()) {
            const auto [least, node] = waiting.back();
            waiting.pop_back();
            if (least < reach && node.count > 1) {
                std::ranges::for_each(children(node),
                                      [&](PatchRange child) { waiting.emplace_back(nearness(box_of(child)), child); });
                std::ranges::sort(std::span(waiting).last(2), std::greater{}, &std::pair<double, PatchRange>::first);
            } else if (const std::optional<NetHit> hit =
                           least < reach ? on_net(entries[node.first].net, reach) : std::nullopt) {
                best = {&entries[node.first], *hit};
                reach = hit->distance;
            }
        }
        if (!best) {
            return std::nullopt;
        }
        const auto& [entry, hit] = *best;
        const SurfacePoint point = evaluate(entry->net, hit.uv);
        const PiecePlace* place = place_of(pieces, entry->piece);
        return SurfaceHit{patch_of(pieces, entry->piece),
                          place ? Vec2(attributes_at(place->attributes, hit.uv)) : hit.uv, point.position, point.normal,
                          hit.distance};
    }

    PatchSet pieces;
    std::vector<Entry> entries{};
    std::vector<Box> boxes{};
};

SurfaceIndex::SurfaceIndex(const Surface& surface, HiddenObjects hidden) {
    Data data{surface.set().pieces()};
    for (const PatchId id : data.pieces.all()) {
        if (hidden == HiddenObjects::included || data.pieces.parts()[index(data.pieces.patch(id).object)].visible) {
            Data::Entry& entry = data.entries.emplace_back(Data::Entry{id, surface.pieces().bezier_net(id), {}});
            entry.box = bounding_box(entry.net.points());
        }
    }
    data.boxes.resize(data.entries.size());
    data.sort({0, data.entries.size()});
    data_ = std::make_shared<const Data>(std::move(data));
}

std::optional<SurfaceHit> SurfaceIndex::first_hit(const Ray& ray) const {
    const Vec3 direction = glm::normalize(ray.direction);
    if (!is_usable(direction) || !is_usable(ray.origin)) {
        return std::nullopt;
    }
    const double slack = 1e-14 * (data_->pieces.bounds().reach() + glm::length(ray.origin));
    const auto entering = [&](const Box& box) {
        Vec2 range(0, HUGE_VAL);
        for (int axis = 0; axis < 3; ++axis) {
            // A ray that is parallel to the slab gives infinities, which is right.
            const Vec2 ends =
                (Vec2(box.min[axis] - 2 * slack, box.max[axis] + 2 * slack) - ray.origin[axis]) / direction[axis];
            range = {std::max(range.x, std::min(ends.x, ends.y)), std::min(range.y, std::max(ends.x, ends.y))};
        }
        return range.x <= range.y ? range.x : HUGE_VAL;
    };
    return data_->search(ray.reach, entering, [&](NetView net, double reach) {
        return hit_on_net(net, {ray.origin, direction, reach}, slack);
    });
}

std::optional<SurfaceHit> SurfaceIndex::closest_point(const Vec3& point) const {
    const auto nearness = [&](const Box& box) { return glm::distance(glm::clamp(point, box.min, box.max), point); };
    return data_->search(is_usable(point) ? HUGE_VAL : 0, nearness,
                         [&](NetView net, double reach) { return closest_on_net(net, point, reach); });
}

}  // namespace camber
