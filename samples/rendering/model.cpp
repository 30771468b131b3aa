#include "rendering/model.hpp"

#include <algorithm>
#include <camber/geometry/bs_model.hpp>

#include "rendering/require.hpp"

namespace camber::samples {

Model compile(Scene scene, const BuildOptions& options) {
    PatchSet set = require(PatchSet::build(scene, options));
    return {std::move(scene), std::move(set)};
}

Model compile_as_bs(const Scene& scene, std::size_t rounds) {
    BsConversion conversion = require(convert_to_bs(scene, rounds));
    Model model = compile(std::move(conversion.scene));
    model.bs = {compile(require(split_into_bicubics(scene, rounds))).set, conversion.largest_move,
                conversion.largest_crease};
    return model;
}

bool tension_breaks_bs(const Model& model) {
    return std::ranges::any_of(model.set.patches(), [&](const Patch& patch) {
        return patch.family == Family::bs && patch.beta(model.scene.beta).u != patch.beta(model.scene.beta).v;
    });
}

}  // namespace camber::samples
