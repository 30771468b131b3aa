#include "cages/caps.hpp"

#include <algorithm>
#include <camber/geometry/evaluate.hpp>
#include <glm/matrix.hpp>

#include "base/ranges.hpp"
#include "base/sparse.hpp"

namespace camber::cages {
namespace {

constexpr int deepest_level = 6;
constexpr Degrees cap_degrees{5, 5};

std::vector<Cage::Index> sorted_once(std::vector<Cage::Index> vertices) {
    std::ranges::sort(vertices);
    erase_repeats(vertices);
    return vertices;
}

/// The rows of a cap among those of its sector.
std::vector<Eigen::Index> rows_of(const Glue& glue, const Sector& sector, Quarter quarter) {
    const auto cap = static_cast<std::size_t>(std::ranges::find(sector.quarters, quarter) - sector.quarters.begin());
    std::vector<Eigen::Index> rows(cap_degrees.point_count());
    for (std::size_t k = 0; k < rows.size(); ++k) {
        rows[k] = glue.number(sector, cap, k);
    }
    return rows;
}

/// The largest from some points of the limit surface to the nearest of the cap.
double distance_of(const PlannedCell& cell, const Rows& rows, FaceSurface& surface, std::size_t corner) {
    constexpr std::array places{0.0, 0.08, 0.24, 0.5, 0.76, 0.92, 1.0};
    Net net(cap_degrees);
    for (Eigen::Index k = 0; Vec3 & point : net.points()) {
        point = {rows(k, 0), rows(k, 1), rows(k, 2)};
        ++k;
    }
    // Toward a regular end, a cap becomes exact.
    const std::span along = std::span(places).first(cell.at_center ? 7 : 5).subspan(cell.at_vertex ? 0 : 2);
    double largest = 0;
    for (std::size_t k = 0; k < along.size() * along.size(); ++k) {
        Vec2 uv(along[k / along.size()], along[k % along.size()]);
        const Rows& value = surface.value(corner, place_in_quarter(cell, uv));
        const Vec3 target(value(0, 0), value(0, 1), value(0, 2));
        double nearest = HUGE_VAL;
        for (int step = 0; step < 3 && nearest > largest && std::isfinite(uv.x + uv.y); ++step) {
            const SurfacePoint p = evaluate(net, glm::clamp(uv, -0.1, 1.1));
            nearest = std::min(nearest, glm::distance(p.position, target));
            const glm::dmat2x3 tangents(p.su, p.sv);
            uv += glm::inverse(glm::transpose(tangents) * tangents) * ((target - p.position) * tangents);
        }
        largest = std::max(largest, nearest);
    }
    return largest;
}

}  // namespace

Rows Weighted::widened(const Rows& rows, std::span<const Cage::Index> of) const {
    Rows wide = Rows::Zero(rows.rows(), at(vertices.size()));
    for (std::size_t k = 0; k < of.size(); ++k) {
        wide.col(std::ranges::lower_bound(vertices, of[k]) - vertices.begin()) += rows.col(at(k));
    }
    return wide;
}

const Glue& Caps::glue(const Sector& sector) {
    return glues_.try_emplace({sector.kind, sector.quarters.size()}, sector.kind, sector.quarters.size()).first->second;
}

std::map<std::size_t, double> Caps::distances(std::span<const Sector* const> sectors) {
    struct Cap {
        PlannedCell cell;
        Rows fitted{};
        Rows glued{};
    };
    std::map<std::size_t, Cap> caps;
    for (const Sector* sector : sectors) {
        for (const Quarter quarter : sector->quarters) {
            const PlannedCell cell = plan_->cap(*sector, quarter);
            caps.emplace(cell.cap_number(), Cap{cell});
        }
    }
    // The caps of a face follow each other.
    const auto with_surfaces = [&](const auto& visit) {
        std::optional<FaceSurface> surface;
        std::optional<Cage::Index> face;
        for (auto& [number, cap] : caps) {
            const Cage::Index own = limit_->face_of(cap.cell.quarter);
            visit(cap, std::exchange(face, own) == own && surface
                           ? *surface
                           : surface.emplace(*limit_, own, FaceSurface::Of::positions));
        }
    };
    with_surfaces([&](Cap& cap, FaceSurface& surface) { cap.glued = cap.fitted = nets_.smooth(cap.cell, surface); });
    for (const Sector* sector : sectors) {
        if (sector->kind == Sector::Kind::corner) {
            continue;
        }
        const auto cap_of = [&](Quarter quarter) -> Cap& { return caps.at(plan_->cap(*sector, quarter).cap_number()); };
        Rows points(glue(*sector).point_count(), 3);
        for (const Quarter quarter : sector->quarters) {
            points(rows_of(glue(*sector), *sector, quarter), Eigen::all) = cap_of(quarter).fitted;
        }
        const Rows moves = glue(*sector).smooth_moves(points);
        for (const Quarter quarter : sector->quarters) {
            cap_of(quarter).glued += moves(rows_of(glue(*sector), *sector, quarter), Eigen::all);
        }
    }
    std::map<std::size_t, double> found;
    with_surfaces([&](const Cap& cap, FaceSurface& surface) {
        const std::size_t corner = cap.cell.quarter - limit_->cage().mesh.face_start(limit_->face_of(cap.cell.quarter));
        found.emplace_hint(found.end(), cap.cell.cap_number(), distance_of(cap.cell, cap.glued, surface, corner));
    });
    return found;
}

double Caps::refine(double distance) {
    std::vector<const Sector*> changed;
    std::ranges::transform(plan_->sectors(), std::back_inserter(changed), [](const Sector& sector) { return &sector; });
    std::vector<double> reached(changed.size());
    while (!changed.empty()) {
        const std::map<std::size_t, double> of_caps = distances(changed);
        std::vector<const Sector*> missing;
        for (const Sector* sector : changed) {
            double& own = reached[static_cast<std::size_t>(sector - plan_->sectors().data())] = 0;
            for (const Quarter quarter : sector->quarters) {
                own = std::max(own, of_caps.at(plan_->cap(*sector, quarter).cap_number()));
            }
            if (own > distance && sector->level < deepest_level) {
                missing.push_back(sector);
            }
        }
        changed = plan_->halve(missing);
    }
    return reached.empty() ? 0 : std::ranges::max(reached);
}

Weighted Caps::unglued(const PlannedCell& cell, FaceSurface& surface) {
    const std::span face = limit_->cage().mesh.face(limit_->face_of(cell.quarter));
    std::vector<Cage::Index> vertices(surface.vertices().begin(), surface.vertices().end());
    vertices.insert(vertices.end(), face.begin(), face.end());
    Weighted net{sorted_once(std::move(vertices))};
    net.smooth = net.widened(nets_.smooth(cell, surface), surface.vertices());
    net.taut = net.widened(nets_.taut(cell), face);
    return net;
}

const Weighted& Caps::kept_cap(const PlannedCell& cell) {
    if (const auto known = caps_.find(cell.cap_number()); known != caps_.end()) {
        return known->second;
    }
    FaceSurface surface(*limit_, limit_->face_of(cell.quarter), FaceSurface::Of::weights);
    return caps_.emplace(cell.cap_number(), unglued(cell, surface)).first->second;
}

Weighted Caps::moves_of(const Sector& sector) {
    std::vector<Cage::Index> vertices;
    for (const Quarter quarter : sector.quarters) {
        std::ranges::copy(kept_cap(plan_->cap(sector, quarter)).vertices, std::back_inserter(vertices));
    }
    const Glue& own = glue(sector);
    Weighted all{sorted_once(std::move(vertices))};
    all.smooth.resize(own.point_count(), at(all.vertices.size()));
    all.taut.resizeLike(all.smooth);
    for (const Quarter quarter : sector.quarters) {
        const Weighted& cap = kept_cap(plan_->cap(sector, quarter));
        const std::vector<Eigen::Index> rows = rows_of(own, sector, quarter);
        all.smooth(rows, Eigen::all) = all.widened(cap.smooth, cap.vertices);
        all.taut(rows, Eigen::all) = all.widened(cap.taut, cap.vertices);
    }
    return {std::move(all.vertices), own.smooth_moves(all.smooth), own.taut_moves(all.taut)};
}

Weighted Caps::net(const PlannedCell& cell, FaceSurface& surface) {
    if (!cell.is_cap()) {
        return unglued(cell, surface);
    }
    Weighted net = kept_cap(cell);
    for (const Sector* sector : {cell.at_vertex, cell.at_center}) {
        if (sector == nullptr || sector->kind == Sector::Kind::corner) {
            continue;
        }
        if (!moves_.contains(sector)) {
            moves_.emplace(sector, Kept{moves_of(*sector), sector->quarters.size()});
        }
        Kept& kept = moves_.at(sector);
        std::vector<Cage::Index> vertices;
        std::ranges::set_union(net.vertices, kept.rows.vertices, std::back_inserter(vertices));
        Weighted sum{std::move(vertices)};
        const std::vector<Eigen::Index> rows = rows_of(glue(*sector), *sector, cell.quarter);
        sum.smooth =
            sum.widened(net.smooth, net.vertices) + sum.widened(kept.rows.smooth(rows, Eigen::all), kept.rows.vertices);
        sum.taut =
            sum.widened(net.taut, net.vertices) + sum.widened(kept.rows.taut(rows, Eigen::all), kept.rows.vertices);
        net = std::move(sum);
        if (--kept.uses_left == 0) {
            moves_.erase(sector);
        }
    }
    caps_.erase(cell.cap_number());
    return net;
}

}  // namespace camber::cages
