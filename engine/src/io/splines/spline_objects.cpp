#include "io/splines/spline_objects.hpp"

#include "base/failure.hpp"

namespace camber::io {

void SplineObjects::add(SplineForm form, const std::string& name, Color color) {
    const bool for_curve = form.axes.size() == 1;
    std::vector<Net> nets = bezier_nets(std::move(form));
    point_count_ += nets.size() * nets[0].points().size();
    if (point_count_ > max_spline_points) {
        fail("the Bezier form of the file would have more than {} points", max_spline_points);
    }
    const auto [entry, is_new] =
        numbers_.try_emplace({name, color.red, color.green, color.blue, for_curve}, objects_.size());
    if (is_new) {
        objects_.push_back({name, for_curve ? Shape(Curves{}) : Shape(Patches{}), color});
    }
    Shape& shape = objects_[entry->second].shape;
    for (Net& net : nets) {
        if (for_curve) {
            std::get<Curves>(shape).segments.push_back({.points = {net.points().begin(), net.points().end()},
                                                        .weights = {net.weights().begin(), net.weights().end()}});
        } else {
            std::get<Patches>(shape).patches.push_back({std::move(net)});
        }
    }
}

void SplineObjects::meet_trim(std::string_view how) {
    if (!ignores_trims_) {
        fail("the surface is trimmed ({}), and trimmed surfaces are not read; --ignore-trims draws them whole", how);
    }
    has_trims_ = true;
}

void SplineObjects::leave_out(const std::string& what) {
    constexpr std::size_t most_named = 12;
    ++left_out_[left_out_.size() < most_named || left_out_.contains(what) ? what : "other things"];
}

std::vector<Object> SplineObjects::finish(bool has_other_content) {
    std::string list;
    for (const auto& [what, count] : left_out_) {
        list +=
            fmt::format("{}{}{}", list.empty() ? "" : ", ", what, count > 1 ? fmt::format(" ({} times)", count) : "");
    }
    if (objects_.empty() && !has_other_content) {
        fail("it has no faces, surfaces or curves that Camber draws{}{}", list.empty() ? "" : ", only: ", list);
    }
    if (!list.empty()) {
        warnings_->push_back({fmt::format("left out: {}", list)});
    }
    if (has_trims_) {
        warnings_->push_back({"trims are ignored, so some surfaces are drawn larger than they are"});
    }
    return std::move(objects_);
}

}  // namespace camber::io
