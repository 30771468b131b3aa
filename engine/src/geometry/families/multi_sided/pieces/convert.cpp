#include <camber/geometry/bezier_pieces.hpp>
#include <camber/geometry/surface.hpp>
#include <glm/trigonometric.hpp>

#include "base/failure.hpp"
#include "base/jobs.hpp"
#include "geometry/families/multi_sided/pieces/fit.hpp"
#include "geometry/families/multi_sided/pieces/true_spans.hpp"

namespace camber {
namespace {

constexpr Degree least_degree = 5;
constexpr double invisible_crease = glm::radians(0.1);
/// Where the blend itself is singular no piece is small enough, so refinement must end by itself.
constexpr int most_refinements = 5;
constexpr std::size_t most_pieces = 1200;

/// Each side is cut where any of its rows changes polynomial.
std::vector<std::vector<double>> cuts_of(const MultiSidedPatch& shape, double size) {
    std::vector<std::vector<double>> cuts;
    for (const std::vector<Ribbon>& loop : shape.loops) {
        for (const Ribbon& ribbon : loop) {
            std::vector<double>& own = cuts.emplace_back();
            for (std::size_t row = 0; row < ribbon.rows; ++row) {
                std::ranges::copy(true_breaks(PiecewiseCurve::of_row(ribbon, row), size), std::back_inserter(own));
            }
            std::ranges::sort(own);
            own.erase(std::ranges::unique(own).begin(), own.end());
        }
    }
    return cuts;
}

/// Of the boundary, at points that refining the ribbons does not change.
double size_of(const CompiledPatch& patch) {
    Box box;
    for (const RibbonEdge& ribbon : patch.ribbons) {
        for (std::size_t k = 0; k < samples_per_side; ++k) {
            box.add(ribbon.rows[0].at(static_cast<double>(k) / samples_per_side));
        }
    }
    return box.diagonal();
}

std::vector<FittedPiece> refined_pieces(const MultiSidedPatch& shape, const CompiledPatch& patch, double tolerance) {
    const double size = size_of(patch);
    Degree degree = least_degree;
    for (const PiecewiseCurve& curve : patch.boundaries) {
        degree = std::max(degree, true_degree(curve, size));
    }
    CoarseMesh mesh(*patch.domain, cuts_of(shape, size));
    for (int round = 0;; ++round) {
        const PieceGrid grid(patch, mesh, degree);
        std::vector<FittedPiece> pieces = fit_pieces(grid);
        std::vector<bool> misses(mesh.triangles().size());
        for (std::size_t k = 0; k < pieces.size(); ++k) {
            pieces[k].distance /= size;
            if (settled(pieces[k].distance / tolerance) > 1 || settled(pieces[k].crease / invisible_crease) > 1) {
                misses[grid.quads()[k].triangle] = true;
            }
        }
        if (round == most_refinements || pieces.size() > most_pieces || std::ranges::count(misses, true) == 0) {
            return pieces;
        }
        mesh.bisect(misses);
    }
}

PieceReport replace_by_pieces(Object& object, const CompiledPatch& patch, double tolerance) {
    Result<std::vector<FittedPiece>> pieces =
        guarded([&] { return refined_pieces(std::get<MultiSidedPatch>(object.shape), patch, tolerance); });
    if (!pieces) {
        fail("in \"{}\", {}", object.name, pieces.error().message);
    }
    PieceReport report{.piece_count = pieces->size()};
    Patches shape;
    for (FittedPiece& piece : *pieces) {
        report.distance = std::max(report.distance, piece.distance);
        report.largest_crease = std::max(report.largest_crease, glm::degrees(piece.inner_crease));
        shape.patches.push_back({std::move(piece.net)});
    }
    object.shape = std::move(shape);
    return report;
}

}  // namespace

Result<PieceConversion> convert_to_pieces(const Scene& scene, const PieceOptions& options) {
    return guarded([&] {
        if (!std::isfinite(options.tolerance) || options.tolerance <= 0 || !is_valid(scene.beta)) {
            fail("the tolerance of the pieces must be a positive number, and beta 0 or more");
        }
        const Surface surface(value_or_fail(PatchSet::build(scene)), scene.beta);
        const PatchSet& set = surface.set();
        PieceConversion result{scene, {}};
        for (std::size_t number = 0; number < scene.objects.size(); ++number) {
            Object& object = result.scene.objects[number];
            if (std::holds_alternative<MultiSidedPatch>(object.shape)) {
                result.reports.push_back({static_cast<ObjectId>(number)});
            } else if (!is_curve(object)) {
                Patches shape;
                for (const PatchId id : set.parts()[number].patches) {
                    shape.patches.push_back({surface.bezier_net(id)});
                }
                object.shape = std::move(shape);
            }
            object.beta = is_curve(object) ? object.beta : Beta{};
        }
        run_all(options.run_jobs, result.reports.size(), [&](std::size_t job) {
            const ObjectId id = result.reports[job].object;
            const CompiledPatch& patch = *set.multi_sided(*set.parts()[index(id)].patches.begin());
            result.reports[job] = replace_by_pieces(result.scene.objects[index(id)], patch, options.tolerance);
            result.reports[job].object = id;
        });
        return result;
    });
}

}  // namespace camber
