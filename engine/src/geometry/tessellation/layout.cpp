#include <algorithm>
#include <camber/geometry/layout.hpp>
#include <cmath>

#include "base/failure.hpp"
#include "geometry/internal/error_bound.hpp"
#include "geometry/internal/pieces.hpp"
#include "geometry/internal/plan.hpp"
#include "geometry/internal/relief.hpp"

namespace camber {
namespace {

/// More would take the CPU so long that the view has moved on.
constexpr std::size_t triangle_budget = 8'000'000;

Pattern uniform_pattern(const Sampling& sampling) {
    const Division n = Division::whole(segments(std::get<Level>(sampling.density)));
    return {{n, n}, {n, n, n, n}};
}

std::shared_ptr<const LayoutPlan> adaptive_plan(const Surface& surface, const Sampling& sampling, const Screen& screen,
                                                const Displacement* displacement = nullptr) {
    const PatchSet& set = surface.set();
    const auto* tolerance = std::get_if<Tolerance>(&sampling.density);
    std::vector<Grid> needs;
    bool capped = false;
    for (const PatchId id : set.all()) {
        const Net net = surface.bezier_net(id);
        const PixelError error = tolerance ? PixelError{} : std::get<PixelError>(sampling.density);
        Swelling swelling;
        if (displacement != nullptr) {
            swelling.distance = std::abs(displacement->distance);
            swelling.error_terms = swelling.distance * relief_of(set, id, *displacement).error_terms;
        }
        const ErrorMeasure measure = displacement ? ErrorMeasure::parametric : sampling.measure;
        const Vec2 need = tolerance ? segments_within(net, set.patch(id), tolerance->distance, measure, swelling)
                                    : segments_on_screen(net, set.patch(id), screen, error, measure, swelling);
        constexpr double most = segments(max_level);
        if (std::max(need.x, need.y) > most) {
            capped = true;
            if (tolerance) {
                fail("patch {} needs more than {} segments for a tolerance of {}; raise it", index(patch_of(set, id)),
                     most, tolerance->distance);
            }
        }
        needs.push_back({Division::at_least(std::min(need.x, most), error.spacing),
                         Division::at_least(std::min(need.y, most), error.spacing)});
    }
    LayoutPlan plan(set, needs, sampling.diagonal);
    while (!tolerance && plan.first_triangle.back() > triangle_budget + 100 * needs.size()) {
        const auto lowered = [](Division level) { return Division::whole((2 * level.segments() + 1) / 3); };
        std::ranges::transform(needs, needs.begin(), [&](Grid need) { return Grid{lowered(need.u), lowered(need.v)}; });
        plan = LayoutPlan(set, needs, sampling.diagonal);
        capped = true;
    }
    plan.coarsened = capped;
    return std::make_shared<const LayoutPlan>(std::move(plan));
}

}  // namespace

Result<void> check(const Sampling& sampling) {
    return guarded([&] {
        if (const auto* level = std::get_if<Level>(&sampling.density)) {
            if (*level < Level{1} || *level > max_level) {
                fail("level {} is not from 1 to {}", segments(*level), segments(max_level));
            }
            return;
        }
        const auto* tolerance = std::get_if<Tolerance>(&sampling.density);
        const double error = tolerance ? tolerance->distance : std::get<PixelError>(sampling.density).pixels;
        if (!std::isfinite(error) || error <= 0) {
            fail("the {} is {}; it must be a positive number", tolerance ? "tolerance" : "pixel error", error);
        }
    });
}

Layout::Layout(std::size_t patch_count, Sampling sampling, std::shared_ptr<const LayoutPlan> plan)
    : patch_count_(patch_count), sampling_(sampling), plan_(std::move(plan)) {
    if (const std::size_t count = vertices(all()).count; count > std::numeric_limits<std::uint32_t>::max()) {
        fail("{} would have {} vertices, more than 32-bit indices can number; lower the level",
             counted(patch_count, "patch"), count);
    }
}

Result<Layout> Layout::create(const PatchSet& set, Sampling sampling) {
    return guarded([&] {
        value_or_fail(check(sampling));
        const auto* level = std::get_if<Level>(&sampling.density);
        if (!level) {
            fail("an adaptive layout depends on beta, so it needs a Surface");
        }
        return Layout(set.all().count, sampling,
                      has_plain_grids(set.pieces()) ? nullptr
                                                    : std::make_shared<const LayoutPlan>(LayoutPlan::uniform(
                                                          set.pieces(), *level, sampling.diagonal)));
    });
}

Result<Layout> Layout::create(const Surface& surface, Sampling sampling, const Screen& screen) {
    if (std::holds_alternative<Level>(sampling.density)) {
        return create(surface.set(), sampling);
    }
    return guarded([&] {
        value_or_fail(check(sampling));
        return Layout(surface.set().all().count, sampling, adaptive_plan(surface.pieces(), sampling, screen));
    });
}

Result<Layout> displaced_layout(const Surface& surface, Sampling sampling, const Displacement& displacement,
                                const Screen& screen) {
    if (std::holds_alternative<Level>(sampling.density)) {
        return Layout::create(surface.set(), sampling);
    }
    return guarded([&] {
        value_or_fail(check(sampling));
        value_or_fail(check(displacement));
        return Layout(surface.set().all().count, sampling,
                      adaptive_plan(surface.pieces(), sampling, screen, &displacement));
    });
}

Slice Layout::vertices(PatchRange range) const {
    if (plan_) {
        range = pieces_of(range);
        const std::size_t first = plan_->first_vertex[range.first];
        return {first, plan_->first_vertex[range.first + range.count] - first};
    }
    const std::size_t each = uniform_pattern(sampling_).vertex_count(sampling_.diagonal);
    return {range.first * each, range.count * each};
}

Slice Layout::triangles(PatchRange range) const {
    if (plan_) {
        range = pieces_of(range);
        const std::size_t first = plan_->first_triangle[range.first];
        return {first, plan_->first_triangle[range.first + range.count] - first};
    }
    const std::size_t each = uniform_pattern(sampling_).triangle_count(sampling_.diagonal);
    return {range.first * each, range.count * each};
}

Level Layout::level(PatchId patch) const {
    const auto most = [](const Pattern& pattern) { return std::max(pattern.inner().x, pattern.inner().y); };
    if (!plan_) {
        return std::get<Level>(sampling_.density);
    }
    const PatchRange own = pieces_of({index(patch), 1});
    return Level{most(std::ranges::max(std::span(plan_->patterns).subspan(own.first, own.count), {}, most))};
}

Layout Layout::pieces() const {
    Layout layout = *this;
    layout.patch_count_ = plan_ ? plan_->patterns.size() : patch_count_;
    return layout;
}

PatchRange Layout::pieces_of(PatchRange patches) const {
    return patch_count_ == plan_->patterns.size() ? patches : camber::pieces_of(plan_->set, patches);
}

bool Layout::coarsened() const {
    return plan_ && plan_->coarsened;
}

Pattern pattern_of(const Layout& layout, PatchId piece) {
    return layout.plan() ? layout.plan()->patterns[index(piece)] : uniform_pattern(layout.sampling());
}

}  // namespace camber
