#include "cages/cell_plan.hpp"

#include <algorithm>
#include <numeric>

namespace camber::cages {
namespace {

bool is_sharp(double sharpness) {
    return sharpness >= infinite_sharpness;
}

/// Cutting a face into quarters has used up one round.
int depth_of(double sharpness) {
    return is_sharp(sharpness) ? 0 : std::max(static_cast<int>(std::ceil(sharpness)) - 1, 0);
}

/// A crease of one sharpness that runs straight through a vertex of four edges needs no cuts across itself.
bool is_straight(std::span<const double> edges) {
    return edges.size() == 4 && edges[0] == edges[2] && edges[1] == edges[3] && std::min(edges[0], edges[1]) == 0;
}

/// From 0 to `end`, with cuts at the halves that lie nearest to 0.
std::vector<double> cuts_toward_zero(double end, int count) {
    std::vector cuts{0.0};
    for (int k = std::max(count, 0); k >= 0; --k) {
        cuts.push_back(std::ldexp(end, -k));
    }
    return cuts;
}

}  // namespace

CellPlan::CellPlan(const LimitSurface& limit)
    : limit_(&limit),
      at_vertices_(limit.cage().mesh.corners.size()),
      at_centers_(limit.cage().mesh.face_ends.size()),
      vertex_depths_(limit.cage().mesh.positions.size()) {
    const PolygonMesh& mesh = limit.cage().mesh;
    for (Cage::Index vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        add_sectors_at(vertex);
    }
    for (std::size_t face = 0; face < at_centers_.size(); ++face) {
        if (std::vector<Quarter> quarters(mesh.face(face).size()); quarters.size() != 4) {
            std::iota(quarters.begin(), quarters.end(), mesh.face_start(face));
            at_centers_[face] = sectors_.size();
            sectors_.push_back({Sector::Kind::smooth, std::move(quarters), true});
        }
    }
    std::vector<Quarter> all(at_vertices_.size());
    std::iota(all.begin(), all.end(), Quarter{0});
    part_double_caps(std::move(all));
}

/// Counterclockwise, up to a sharp edge or all the way round.
std::vector<Quarter> CellPlan::fan_from(Quarter first) const {
    std::vector fan{first};
    while (!is_sharp(limit_->edge_sharpness(limit_->previous(fan.back()))) && fan.size() <= max_valence) {
        const Quarter following = limit_->opposite(limit_->previous(fan.back()));
        if (following == first) {
            break;
        }
        fan.push_back(following);
    }
    return fan;
}

void CellPlan::add_sectors_at(Cage::Index vertex) {
    const std::vector<Quarter> quarters = limit_->quarters_at(vertex);
    const std::vector<double> edges = limit_->sharpness_around(vertex);
    const double own = limit_->vertex_sharpness(vertex);
    std::vector<std::vector<Quarter>> fans;
    for (const Quarter quarter : quarters) {
        if (is_sharp(limit_->edge_sharpness(quarter))) {
            fans.push_back(fan_from(quarter));
        }
    }
    if (fans.empty() && !quarters.empty()) {
        fans.push_back(fan_from(quarters[0]));
    }
    std::size_t in_fans = 0;
    std::ranges::for_each(fans, [&](const auto& fan) { in_fans += fan.size(); });
    const auto sharp_count = static_cast<std::size_t>(std::ranges::count_if(edges, is_sharp));
    const Sector::Kind kind = is_sharp(own) || sharp_count > 2 || in_fans != quarters.size()
                                  ? Sector::Kind::corner
                                  : static_cast<Sector::Kind>(sharp_count);
    int depth = depth_of(own);
    std::ranges::for_each(edges, [&](double sharpness) { depth = std::max(depth, depth_of(sharpness)); });
    vertex_depths_[vertex] = kind == Sector::Kind::smooth && own == 0 && is_straight(edges) ? 0 : depth;
    if (kind == Sector::Kind::corner) {
        fans.assign(fans.size() == quarters.size() ? 0 : 1, quarters);
    }
    for (std::vector<Quarter>& fan : fans) {
        if ((kind != Sector::Kind::smooth || fan.size() != 4) && (kind != Sector::Kind::crease || fan.size() != 2)) {
            std::ranges::for_each(fan, [&](Quarter quarter) { at_vertices_[quarter] = sectors_.size(); });
            sectors_.push_back({kind, std::move(fan), false, depth});
        }
    }
}

int CellPlan::vertex_level(Quarter quarter) const {
    const Sector* sector = sector_of(at_vertices_[quarter]);
    return sector ? sector->level : vertex_depths_[limit_->cage().mesh.corners[quarter]];
}

std::vector<const Sector*> CellPlan::part_double_caps(std::vector<Quarter> waiting) {
    std::vector<const Sector*> raised;
    while (!waiting.empty()) {
        const Quarter quarter = waiting.back();
        waiting.pop_back();
        const std::optional<std::size_t> center = at_centers_[limit_->face_of(quarter)];
        const bool is_cut = center && (sectors_[*center].level > 0 || vertex_level(quarter) > 0 ||
                                       depth_of(limit_->edge_sharpness(quarter)) > 0 ||
                                       depth_of(limit_->edge_sharpness(limit_->previous(quarter))) > 0);
        for (const std::optional<std::size_t> number : {center, at_vertices_[quarter]}) {
            if (is_cut && number && sectors_[*number].level == 0) {
                sectors_[*number].level = 1;
                raised.push_back(&sectors_[*number]);
                waiting.insert(waiting.end(), raised.back()->quarters.begin(), raised.back()->quarters.end());
            }
        }
    }
    return raised;
}

std::vector<const Sector*> CellPlan::halve(std::span<const Sector* const> sectors) {
    std::vector<Quarter> quarters;
    for (const Sector* sector : sectors) {
        ++sectors_[static_cast<std::size_t>(sector - sectors_.data())].level;
        quarters.insert(quarters.end(), sector->quarters.begin(), sector->quarters.end());
    }
    std::vector<const Sector*> changed = part_double_caps(std::move(quarters));
    changed.insert(changed.end(), sectors.begin(), sectors.end());
    return changed;
}

PlannedCell CellPlan::cap(const Sector& sector, Quarter quarter) const {
    if (sector.level == 0) {
        return {quarter, Vec2(0), Vec2(1), sector_of(at_vertices_[quarter]),
                sector_of(at_centers_[limit_->face_of(quarter)])};
    }
    const Vec2 size(std::ldexp(1.0, -sector.level));
    return sector.at_center ? PlannedCell{quarter, 1.0 - size, Vec2(1), nullptr, &sector}
                            : PlannedCell{quarter, Vec2(0), size, &sector};
}

void CellPlan::cut(const PlannedCell& cell, int level, std::vector<PlannedCell>& cells) const {
    const Quarter quarter = cell.quarter;
    if ((cell.low == Vec2(0) && level < vertex_level(quarter)) ||
        (cell.at_center != nullptr && level < cell.at_center->level)) {
        const Vec2 middle = (cell.low + cell.high) / 2.0;
        cut({quarter, cell.low, middle, cell.at_vertex}, level + 1, cells);
        cut({quarter, {middle.x, cell.low.y}, {cell.high.x, middle.y}}, level + 1, cells);
        cut({quarter, {cell.low.x, middle.y}, {middle.x, cell.high.y}}, level + 1, cells);
        cut({quarter, middle, cell.high, nullptr, cell.at_center}, level + 1, cells);
        return;
    }
    if (cell.is_cap()) {
        cells.push_back(cell);
        return;
    }
    const auto cuts = [&](int axis, Quarter along) {
        return cell.low[axis] == 0 ? cuts_toward_zero(cell.high[axis], depth_of(limit_->edge_sharpness(along)) - level)
                                   : std::vector{cell.low[axis], cell.high[axis]};
    };
    const std::vector<double> us = cuts(0, limit_->previous(quarter));
    const std::vector<double> vs = cuts(1, quarter);
    for (std::size_t i = 1; i < us.size(); ++i) {
        for (std::size_t j = 1; j < vs.size(); ++j) {
            cells.push_back({quarter, {us[i - 1], vs[j - 1]}, {us[i], vs[j]}});
        }
    }
}

std::vector<PlannedCell> CellPlan::cells_of(Cage::Index face, bool is_regular) const {
    const PolygonMesh& mesh = limit_->cage().mesh;
    const std::span own = std::span(at_vertices_).first(mesh.face_ends[face]).subspan(mesh.face_start(face));
    if (is_regular && std::cmp_equal(std::ranges::count(own, std::optional<std::size_t>()), own.size())) {
        return {{mesh.face_start(face), Vec2(0), Vec2(2)}};
    }
    std::vector<PlannedCell> cells;
    for (Quarter quarter = mesh.face_start(face); quarter < mesh.face_ends[face]; ++quarter) {
        cut({quarter, Vec2(0), Vec2(1), sector_of(at_vertices_[quarter]), sector_of(at_centers_[face])}, 0, cells);
    }
    return cells;
}

}  // namespace camber::cages
