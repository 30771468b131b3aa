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
