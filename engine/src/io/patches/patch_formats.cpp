#include "io/patches/patch_formats.hpp"

namespace camber::io {

Net read_net(Tokenizer& tokens, Degrees degrees, std::size_t number) {
    Net net(degrees);
    for (std::size_t k = 0; k < degrees.point_count(); ++k) {
        if (tokens.at_end()) {
            tokens.fail("the file is cut short: patch {} has {} of its {} points", number, k, degrees.point_count());
        }
        net.points()[k] = tokens.point();
    }
    return net;
}

double read_weight(Tokenizer& tokens) {
    const double weight = tokens.number("a weight");
    if (!is_valid_weight(weight)) {
        tokens.fail("a weight must be from 1e-9 to 1e9, not {}", weight);
    }
    return weight;
}

Net homogeneous_net(Degrees degrees, std::span<const Vec4> points, bool rational) {
    Net net(degrees);
    std::vector<double> weights;
    for (std::size_t k = 0; k < points.size(); ++k) {
        net.points()[k] = rational ? Vec3(points[k]) / weights.emplace_back(points[k].w) : Vec3(points[k]);
    }
    net.set_weights(std::move(weights));
    return net;
}

void check_patch_count(std::size_t stated, std::size_t found, std::vector<Error>& warnings) {
    if (found == 0) {
        fail("the file holds no patches{}", stated > 0 ? fmt::format(" but promises {}; it is cut short", stated) : "");
    }
    if (found != stated) {
        warnings.push_back(
            {fmt::format("the file says {} but holds {}; reading those", counted(stated, "patch"), found)});
    }
}

}  // namespace camber::io
