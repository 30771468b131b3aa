#include "rendering/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <camber/cages/set_up.hpp>
#include <camber/geometry/bezier_pieces.hpp>
#include <camber/geometry/bs_model.hpp>

#include "rendering/parallel_mesh.hpp"
#include "rendering/require.hpp"

namespace camber::samples {

Model compile(Scene scene, BuildOptions options) {
    options.run_jobs = on_all_cores;
    options.set_up_cage = cages::set_up;
    PatchSet set = require(PatchSet::build(scene, options));
    return {std::move(scene), std::move(set)};
}

Model compile_as_bs(const Scene& scene, std::size_t rounds) {
    BsConversion conversion = require(convert_to_bs(scene, rounds));
    Model model = compile(std::move(conversion.scene));
    const Scene drawn = scene.beta == Beta{} ? scene : convert_to_pieces(scene, compile(scene).set);
    model.bs = {compile(require(split_into_bicubics(drawn, rounds))).set, conversion.largest_move,
                conversion.largest_crease, scene.beta};
    return model;
}

std::vector<std::pair<SurfacePoint, double>> scatter(const Surface& surface, std::size_t count) {
    const Surface& pieces = surface.pieces();
    const std::size_t stride = 1 + pieces.set().all().count / (4 * count);
    std::vector<std::pair<Net, double>> nets;
    double total = 0;
    for (std::size_t k = 0; k < pieces.set().all().count; k += stride) {
        if (is_shown(pieces.set(), static_cast<PatchId>(k))) {
            Net net = pieces.bezier_net(static_cast<PatchId>(k));
            const SurfacePoint middle = evaluate(net, Vec2(0.5));
            total += nets.emplace_back(std::move(net), glm::length(glm::cross(middle.su, middle.sv))).second;
        }
    }
    std::vector<std::pair<SurfacePoint, double>> points;
    const double share = total / static_cast<double>(count);
    for (double covered = 0; const auto& [net, area] : nets) {
        covered += area;
        while (static_cast<double>(points.size()) * share < covered - share / 2) {
            const Vec2 uv = glm::fract(0.5 + static_cast<double>(points.size()) * Vec2(0.754877666, 0.569840291));
            points.emplace_back(evaluate(net, uv), share * static_cast<double>(stride));
        }
    }
    return points;
}

std::vector<std::string> piece_warnings(const Model& model) {
    std::vector<std::string> warnings;
    for (const PieceReport& report : piece_reports(model.set)) {
        if (report.distance > report.tolerance) {
            warnings.push_back(fmt::format("the {} pieces of \"{}\" come within {:.2g} of its diagonal, not {:.2g}",
                                           report.piece_count, model.scene.objects[index(report.object)].name,
                                           report.distance, report.tolerance));
        }
    }
    return warnings;
}

bool tension_breaks_bs(const Model& model) {
    return std::ranges::any_of(model.set.patches(), [&](const Patch& patch) {
        return patch.family == Family::bs && patch.beta(model.scene.beta).u != patch.beta(model.scene.beta).v;
    });
}

}  // namespace camber::samples
