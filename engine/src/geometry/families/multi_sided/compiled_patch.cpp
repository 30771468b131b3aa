#include "geometry/families/multi_sided/compiled_patch.hpp"

#include <algorithm>
#include <camber/geometry/edit.hpp>
#include <mutex>

#include "base/failure.hpp"
#include "base/jobs.hpp"
#include "geometry/families/multi_sided/build_domain.hpp"
#include "geometry/families/multi_sided/pieces/fitted_pieces.hpp"

namespace camber {
namespace {

bool have_same_sides(const MultiSidedPatch& a, const MultiSidedPatch& b) {
    const auto size = [](const std::vector<Ribbon>& loop) { return loop.size(); };
    return (a.blending == Blending::classic) == (b.blending == Blending::classic) &&
           std::ranges::equal(a.loops, b.loops, {}, size, size);
}

/// A patch of the previous set whose domain will do.
const CompiledPatch* find_domain(const MultiSidedPatch& shape, std::size_t object, const BuildOptions& options) {
    const PatchSet* previous = options.previous;
    for (std::size_t k = 0; previous != nullptr && k < previous->parts().size(); ++k) {
        const PatchRange patches = previous->parts()[k].patches;
        const CompiledPatch* patch = patches.count > 0 ? previous->multi_sided(*patches.begin()) : nullptr;
        if (patch && have_same_sides(*patch->domain_source, shape) &&
            (options.keep_domains ? k == object : patch->domain_source->loops == shape.loops)) {
            return patch;
        }
    }
    return nullptr;
}

CompiledPatch with_blend(const MultiSidedPatch& shape, const CompiledPatch* earlier) {
    if (earlier != nullptr && *earlier->shape == shape) {
        return *earlier;
    }
    const auto kept = std::make_shared<const MultiSidedPatch>(shape);
    return {
        kept, earlier ? earlier->domain_source : kept,
        Blend(shape, earlier ? earlier->blend.shared_domain() : std::make_shared<const Domain>(build_domain(shape)))};
}

void give_pieces(CompiledPatch& patch, const CompiledPatch* earlier, const BuildOptions& options) {
    if (options.keep_domains && earlier != nullptr && earlier->fit) {
        patch.fit = earlier->fit;
        patch.pieces = patch.pieces ? patch.pieces : std::make_shared<const Mosaic>(patch.fit->moved_with(patch.blend));
        return;
    }
    const double tolerance = options.piece_distance
                                 ? std::min(options.piece_tolerance, *options.piece_distance / patch.blend.diagonal())
                                 : options.piece_tolerance;
    if (!patch.fit || patch.pieces.get() != &patch.fit->mosaic() || patch.fit->report().tolerance != tolerance) {
        patch.fit = std::make_shared<const FittedPieces>(patch.blend, tolerance);
        patch.pieces = {patch.fit, &patch.fit->mosaic()};
    }
}

}  // namespace

std::vector<std::shared_ptr<CompiledPatch>> compile_multi_sided(const Scene& scene, const BuildOptions& options,
                                                                Pieces pieces) {
    if (const bool is_positive = options.piece_tolerance > 0 && options.piece_distance.value_or(1) > 0; !is_positive) {
        fail("the tolerance of the pieces must be a positive number");
    }
    std::vector<std::size_t> jobs;
    for (std::size_t k = 0; k < scene.objects.size(); ++k) {
        if (std::holds_alternative<MultiSidedPatch>(scene.objects[k].shape)) {
            value_or_fail(check(scene.objects[k]));
            jobs.push_back(k);
        }
    }
    // The longest jobs start first, so that the threads end together.
    std::ranges::stable_sort(jobs, std::greater{},
                             [&](std::size_t k) { return control_points(scene.objects[k]).size(); });
    std::vector<std::shared_ptr<CompiledPatch>> compiled(scene.objects.size());
    std::mutex progress;
    run_all(jobs.size() > 1 ? options.run_jobs : RunJobs{}, jobs.size(), [&](std::size_t job) {
        const Object& object = scene.objects[jobs[job]];
        const Result<void> outcome = guarded([&] {
            const auto& shape = std::get<MultiSidedPatch>(object.shape);
            const CompiledPatch* earlier = find_domain(shape, jobs[job], options);
            compiled[jobs[job]] = std::make_shared<CompiledPatch>(with_blend(shape, earlier));
            if (pieces == Pieces::fitted) {
                give_pieces(*compiled[jobs[job]], earlier, options);
            }
        });
        if (!outcome) {
            fail("in \"{}\", {}", object.name, outcome.error().message);
        }
        if (const std::scoped_lock lock(progress); options.on_object) {
            options.on_object(static_cast<ObjectId>(jobs[job]));
        }
    });
    return compiled;
}

}  // namespace camber
