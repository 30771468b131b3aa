// The cells of a cage as pieces of a set, and the way from a face to them.
#include <algorithm>
#include <glm/matrix.hpp>

#include "base/ranges.hpp"
#include "geometry/families/cage/compiled_cage.hpp"

namespace camber {
namespace {

void append_points(std::span<const CagePoint> numbers, const Polygon& all, Polygon& to) {
    to.resize(to.size() + numbers.size());
    std::ranges::transform(numbers, std::span(to).last(numbers.size()).begin(), [&](CagePoint k) { return all[k]; });
}

void append_segments(const CompiledCage& cage, const Patch& face, std::size_t first_piece, Junctions& junctions) {
    const std::size_t first_curve = junctions.curves.size();
    for (const std::vector<CagePoint>& segment : cage.setup->segments) {
        JunctionCurve& curve = junctions.curves.emplace_back(JunctionCurve{.points = {}, .beta = face.beta_u});
        append_points(segment, cage.points, curve.points);
        append_points(segment, cage.taut_points, curve.taut_points);
    }
    for (const auto& [cell, uses] : cage.setup->segment_uses) {
        for (SegmentUse& use : junctions.patches[static_cast<PatchId>(first_piece + cell)].uses = uses) {
            use.curve = static_cast<CurveId>(first_curve + index(use.curve));
        }
    }
}

}  // namespace

void append_pieces(const CompiledCage& cage, const Patch& face, PieceArrays& arrays) {
    const CageSetup& setup = *cage.setup;
    const std::size_t first_piece = arrays.patches.size();
    const std::size_t first_seam = arrays.seams.size();
    arrays.patches.reserve(std::max(first_piece + setup.cells.size(), 2 * first_piece));
    for (const CageCell& cell : setup.cells) {
        Patch& piece = arrays.patches.emplace_back(face);
        piece.first_point = arrays.points.size() + cell.first_slot;
        piece.degrees = {cell.degree, cell.degree};
        std::ranges::transform(cell.sides, piece.sides.begin(), [&](SeamUse use) {
            return SeamUse{static_cast<SeamId>(first_seam + index(use.seam)), use.reversed};
        });
    }
    arrays.taut_points.resize(arrays.points.size());
    append_points(setup.slots, cage.points, arrays.points);
    append_points(setup.slots, cage.taut_points, arrays.taut_points);
    arrays.seams.insert(arrays.seams.end(), setup.seams.begin(), setup.seams.end());
    for (Seam& seam : std::span(arrays.seams).subspan(first_seam)) {
        std::ranges::for_each(
            seam.sides, [&](PatchSide& side) { side.patch = static_cast<PatchId>(first_piece + index(side.patch)); });
    }
    append_segments(cage, face, first_piece, arrays.junctions);
}

CellPlace locate_on_cage(const PatchSet& set, PatchId face, const Vec2& uv) {
    const CageSetup& setup = *set.cage(face)->setup;
    const PatchRange cells = setup.cells_of(index(face) - set.parts()[index(set.patch(face).object)].patches.first);
    const std::size_t count = set.sides(face).size();
    const std::size_t quarter =
        least_of(cells.count == 1 ? 1 : count, [&](std::size_t k) { return glm::distance(face_corner(count, k), uv); });
    const QuarterMap map(count, quarter);
    Vec2 at(0.5);
    const auto slopes = [&] { return glm::dmat2(map.along_u + at.y * map.twist, map.along_v + at.x * map.twist); };
    for (int step = 0; step < (count == 4 ? 1 : 12); ++step) {
        at = glm::clamp(at + glm::inverse(slopes()) * (uv - map(at)), 0.0, cells.count == 1 ? 2.0 : 1.0);
    }
    const std::span own = std::span(setup.cells).subspan(cells.first, cells.count);
    const auto cell = std::ranges::min_element(own, {}, [&](const CageCell& c) {
        return std::pair(c.quarter != quarter, glm::distance(at, glm::clamp(at, c.low, c.high)));
    });
    const Vec2 size = cell->high - cell->low;
    return {static_cast<PatchId>(pieces_of(set.pieces(), {index(face), 1}).first +
                                 static_cast<std::size_t>(cell - own.begin())),
            (at - cell->low) / size, slopes() * glm::dmat2(size.x, 0, 0, size.y), size.x * size.y * map.twist};
}

SurfacePoint CellPlace::by_face(SurfacePoint point) const {
    const glm::dmat2 back = glm::inverse(slopes);
    const glm::dmat2x3 first = glm::dmat2x3(point.su, point.sv) * back;
    const auto second = [&, uu = point.suu, mixed = point.suv - first * twist, vv = point.svv](Vec2 a, Vec2 b) {
        return a.x * b.x * uu + (a.x * b.y + a.y * b.x) * mixed + a.y * b.y * vv;
    };
    point.su = first[0];
    point.sv = first[1];
    point.suu = second(back[0], back[0]);
    point.suv = second(back[0], back[1]);
    point.svv = second(back[1], back[1]);
    return point;
}

bool has_texture_coordinates(const PatchSet& set) {
    return std::ranges::any_of(set.parts(), [&](const Part& part) {
        const CompiledCage* cage = part.patches.count > 0 ? set.cage(*part.patches.begin()) : nullptr;
        return cage != nullptr && !cage->topology->cage.texture_corners.empty();
    });
}

Float2 texture_coordinate(const PatchSet& set, SurfaceCoordinate at) {
    if (set.cage(at.patch) == nullptr) {
        return at.uv;
    }
    const CellPlace place = locate_on_cage(set, at.patch, at.uv);
    const Vec4 attributes = attributes_at(place_of(set.pieces(), place.piece)->attributes, place.uv);
    return {attributes.z, attributes.w};
}

}  // namespace camber
