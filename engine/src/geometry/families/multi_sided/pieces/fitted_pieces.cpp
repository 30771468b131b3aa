#include "geometry/families/multi_sided/pieces/fitted_pieces.hpp"

#include <glm/trigonometric.hpp>

#include "geometry/families/multi_sided/pieces/measure.hpp"
#include "geometry/families/multi_sided/pieces/true_spans.hpp"

namespace camber {
namespace {

constexpr Degree least_degree = 5;
constexpr double invisible_crease = glm::radians(0.1);
/// Two neighbours may each lean this far from a ribbon that they share.
constexpr double invisible_lean = glm::radians(0.045);
/// In tolerances. A longer slide is more than the attribute net can make up for.
constexpr double largest_slide = 8;
/// A triangle whose errors are this many times too large is halved twice at once.
constexpr double large_miss = 8;
/// Where the blend itself is singular no piece is small enough, so refinement must end by itself.
constexpr int most_refinements = 7;
constexpr std::size_t most_pieces = 1500;

/// Each side is cut where either of its first rows changes polynomial.
std::vector<std::vector<double>> cuts_of(const Blend& blend, double size) {
    std::vector<std::vector<double>> cuts;
    for (const RibbonEdge& ribbon : blend.ribbons()) {
        std::ranges::set_union(true_breaks(ribbon.rows[0], size), true_breaks(ribbon.rows[1], size),
                               std::back_inserter(cuts.emplace_back()));
    }
    return cuts;
}

/// It is odd, so a model has few kinds of net.
Degree degree_of(const Blend& blend, double size) {
    Degree degree = least_degree;
    for (const RibbonEdge& ribbon : blend.ribbons()) {
        degree = std::max(degree, true_degree(ribbon.rows[0], size));
    }
    return degree | 1U;
}

/// The samples of a piece, less the middle one and the two next to the ends: as many as it has points in a row.
std::vector<std::size_t> node_samples(Degree degree) {
    const std::size_t last = degree + 3;
    std::vector<std::size_t> nodes;
    for (std::size_t k = 0; k <= last; ++k) {
        if (k != 1 && 2 * k != last && k + 1 != last) {
            nodes.push_back(k);
        }
    }
    return nodes;
}

/// One fit over one mesh.
struct Round {
    /// Takes over what `earlier` has prepared for the triangles that are still there.
    Round(const Blend& blend, const CoarseMesh& mesh, const PieceTables& tables, double distance,
          std::optional<Round> earlier)
        : grid(mesh, tables.degrees.u) {
        for (const Triangle& triangle : mesh.triangles()) {
            if (earlier) {
                prepared.insert(earlier->prepared.extract(triangle));
            }
        }
        earlier.reset();
        for (const Triangle& triangle : mesh.triangles()) {
            std::vector<PreparedPiece>& own = prepared[triangle];
            own.reserve(3);
            for (std::size_t corner = 0; corner < 3; ++corner) {
                pieces.push_back(corner < own.size()
                                     ? &own[corner]
                                     : &own.emplace_back(blend, grid.quads[pieces.size()], tables, distance));
            }
        }
        points = fit_points(grid, tables, pieces);
        measured = measure_pieces(grid, tables, pieces, points);
    }

    /// By triangle: how often it should be halved.
    [[nodiscard]] std::vector<int> halvings(double distance) const {
        std::vector<int> counts(measured.size() / 3);
        for (std::size_t k = 0; k < measured.size(); ++k) {
            const MeasuredPiece& piece = measured[k];
            const double miss =
                settled(std::max({piece.distance / distance, piece.slide / largest_slide / distance,
                                  piece.crease / invisible_crease, piece.ribbon_angle / invisible_lean}));
            counts[k / 3] = std::max(counts[k / 3], miss > large_miss ? 2 : static_cast<int>(miss > 1));
        }
        return counts;
    }

    PieceGrid grid;
    std::map<Triangle, std::vector<PreparedPiece>> prepared;
    std::vector<PreparedPiece*> pieces;
    Polygon points;
    std::vector<MeasuredPiece> measured;
};

Round refined_fit(const Blend& blend, const PieceTables& tables, double size, double distance) {
    CoarseMesh mesh(blend.domain(), cuts_of(blend, size));
    Round round(blend, mesh, tables, distance, std::nullopt);
    for (int number = 0; number < most_refinements && round.pieces.size() < most_pieces && std::isfinite(distance);
         ++number) {
        const std::vector<int> halvings = round.halvings(distance);
        if (std::ranges::max(halvings) == 0) {
            break;
        }
        mesh.refine(halvings);
        round = Round(blend, mesh, tables, distance, std::move(round));
    }
    return round;
}

}  // namespace

FittedPieces::FittedPieces(Blend blend, double tolerance) : blend_(std::move(blend)) {
    const double size = blend_.diagonal();
    const PieceTables tables(degree_of(blend_, size));
    const Round fit = refined_fit(blend_, tables, size, tolerance * size);
    const std::vector<std::size_t> nodes = node_samples(tables.degrees.u);
    marks_.resize(fit.points.size());
    report_ = {.piece_count = fit.pieces.size(), .diagonal = size, .tolerance = tolerance};
    for (const QuadPiece& quad : fit.grid.quads) {
        const MeasuredPiece& measured = fit.measured[mosaic_.size()];
        const SampledBlend& sampled = fit.pieces[mosaic_.size()]->blend;
        MosaicPiece& piece = mosaic_.emplace_back(MosaicPiece{Net(tables.degrees), quad.borders});
        places_.push_back({attributes_of(measured, sampled, tables),
                           level_shares(measured, quad, tables, blend_.domain().square_size)});
        std::ranges::transform(quad.points, piece.net.points().begin(), [&](PointNumber k) { return fit.points[k]; });
        numbers_.push_back(quad.points);
        for (std::size_t k = 0; k < quad.points.size(); ++k) {
            const Vec3& place = sampled.attributes[tables.samples.at(nodes[k / nodes.size()], nodes[k % nodes.size()])];
            marks_[quad.points[k]] = {blend_.domain().locate(place), 1 - place.z};
        }
        report_.distance = std::max(report_.distance, measured.distance / size);
        if (glm::degrees(measured.crease) > report_.largest_crease) {
            report_.largest_crease = glm::degrees(measured.crease);
            report_.crease_place = measured.crease_place;
        }
    }
}

Mosaic FittedPieces::moved_with(const Blend& blend) const {
    const Degree degree = mosaic_[0].net.degrees().u;
    std::vector<double> nodes;
    std::ranges::transform(node_samples(degree), std::back_inserter(nodes),
                           [all = extreme_points(degree + 3)](std::size_t k) { return all[k]; });
    const Eigen::MatrixXd interpolation = nearest_curve(degree, nodes);
    const Polygon at_marks = blend.moves_since(blend_, marks_);
    Polygon moves(marks_.size());
    for (const std::vector<PointNumber>& numbers : numbers_) {
        Polygon own(numbers.size());
        std::ranges::transform(numbers, own.begin(), [&](PointNumber k) { return at_marks[k]; });
        for (std::size_t k = 0; const Vec3& move : map_grid(interpolation, interpolation, own)) {
            moves[numbers[k++]] = move;
        }
    }
    Mosaic moved = mosaic_;
    for (std::size_t piece = 0; piece < moved.size(); ++piece) {
        for (std::size_t k = 0; Vec3 & point : moved[piece].net.points()) {
            point += moves[numbers_[piece][k++]];
        }
    }
    return moved;
}

}  // namespace camber
