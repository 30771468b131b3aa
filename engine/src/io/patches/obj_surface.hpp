// The free-form part of OBJ.
#pragma once

#include <camber/geometry/scene.hpp>

#include "io/text/tokenizer.hpp"

namespace camber::io {

/// Keeps the state that lasts from surface to surface. Each function takes the rest of its statement.
class SurfaceReader {
public:
    void read_type(Tokenizer& tokens);
    void read_degrees(Tokenizer& tokens);
    /// The points are not multiplied by their weights.
    void begin(Tokenizer& tokens, std::span<const Vec3> positions, std::span<const double> weights);
    void read_parameters(Tokenizer& tokens);
    /// Adds the surface as Bezier patches, if one has begun.
    void end(const Tokenizer& tokens, Patches& shape);

    [[nodiscard]] bool is_open() const { return !points_.empty(); }

private:
    [[nodiscard]] std::vector<double> knots(const Tokenizer& tokens, std::size_t direction) const;

    std::string type_;
    bool rational_ = false;
    std::array<Degree, 2> degrees_{};
    std::array<Vec2, 2> ranges_{};
    std::array<std::vector<double>, 2> parameters_;
    std::vector<Vec4> points_;  ///< u changes fastest.
};

/// The place among `known` vertices that the next word names, as in "7", "7/2/3" or "-1".
[[nodiscard]] std::size_t read_obj_vertex(Tokenizer& tokens, std::size_t known);

}  // namespace camber::io
