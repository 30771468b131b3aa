// The curves and surfaces of OBJ.
#pragma once

#include "io/splines/spline_objects.hpp"
#include "io/text/tokenizer.hpp"

namespace camber::io {

/// Keeps the state that lasts from one to the next.
class FreeFormReader {
public:
    /// The points are not multiplied by their weights, of which there may be fewer.
    FreeFormReader(const Polygon& positions, const std::vector<double>& weights, SplineObjects& objects)
        : positions_(&positions), weights_(&weights), objects_(&objects) {}

    /// Takes the rest of a statement, and tells whether it is one of its own.
    bool read(std::string_view statement, Tokenizer& tokens, const std::string& name, Color color);
    [[nodiscard]] bool is_open() const { return !open_.empty(); }

private:
    void begin(std::string_view statement, Tokenizer& tokens);
    void read_parameters(Tokenizer& tokens);
    void read_trim(Tokenizer& tokens);
    void end(const std::string& name, Color color);
    [[nodiscard]] bool is_trimmed_inside() const;

    const Polygon* positions_;
    const std::vector<double>* weights_;
    SplineObjects* objects_;
    std::string_view type_;
    bool rational_ = false;
    std::array<Degree, 2> degrees_{};
    std::vector<Vec4> parameter_points_;
    std::vector<std::optional<SplineForm>> parameter_curves_;  ///< Nothing for one of a type that is not read.
    std::size_t trim_points_ = 0;

    // The one that has begun.
    std::string_view open_;
    SplineForm form_;
    Tokenizer trim_place_{""};
    std::vector<std::pair<std::size_t, Vec2>> trim_;  ///< Its curves, and the range of each.
};

/// The place among `known` vertices that the next word names, as in "7", "7/2/3" or "-1".
[[nodiscard]] std::size_t read_obj_vertex(Tokenizer& tokens, std::size_t known, std::string_view what = "vertex");

}  // namespace camber::io
