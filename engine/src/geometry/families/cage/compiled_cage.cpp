#include "geometry/families/cage/compiled_cage.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/failure.hpp"

namespace camber {
namespace {

bool have_same_setup(const Cage& a, const Cage& b) {
    const auto key = [](const Cage& c) {
        return std::tie(c.mesh.corners, c.mesh.face_ends, c.creases, c.corners, c.holes, c.rounds_corners,
                        c.texture_coordinates, c.texture_corners, c.groups, c.face_groups);
    };
    return a.mesh.positions.size() == b.mesh.positions.size() && key(a) == key(b);
}

const CompiledCage* find_earlier(const Cage& cage, const PatchSet* previous) {
    if (previous == nullptr) {
        return nullptr;
    }
    for (const Part& part : previous->parts()) {
        const CompiledCage* earlier = part.patches.count > 0 ? previous->cage(*part.patches.begin()) : nullptr;
        if (earlier != nullptr && have_same_setup(earlier->topology->cage, cage)) {
            return earlier;
        }
    }
    return nullptr;
}

/// The points of the surface through the vertices. It is the limit surface of other vertices, which Chebyshev's
/// iteration finds. Those need not exist, as on a cube, so what they still miss is added in the way of the taut net.
/// Those vertices are appended to `guides`.
Polygon interpolating_points(const CageSetup& setup, const Polygon& vertices, Polygon& guides) {
    constexpr int steps = 24;
    // Taking vertices to their limits has eigenvalues from 1/9 to 1.
    constexpr double middle = 5.0 / 9;
    constexpr double spread = 0.16;
    Polygon solved = vertices;
    Polygon before = vertices;
    Polygon misses(vertices.size());
    double weight = 1;
    for (int step = 0;; ++step) {
        for (std::size_t k = 0; k < misses.size(); ++k) {
            const std::optional<CagePoint>& point = setup.vertex_points[k];
            misses[k] = point ? vertices[k] - setup.smooth.apply(*point, solved) : Vec3(0);
        }
        if (step == steps) {
            break;
        }
        for (std::size_t k = 0; k < misses.size(); ++k) {
            before[k] += weight * (solved[k] + misses[k] / middle - before[k]);
        }
        std::swap(before, solved);
        weight = 1 / (1 - spread * (step == 0 ? 2 : weight));
    }
    guides.insert(guides.end(), solved.begin(), solved.end());
    Polygon points = setup.smooth.apply(solved);
    std::ranges::transform(points, setup.taut.apply(misses), points.begin(), std::plus{});
    return points;
}

CompiledCage compile(const Cage& cage, const BuildOptions& options, Pieces pieces) {
    const CompiledCage* earlier = find_earlier(cage, options.previous);
    CompiledCage compiled{.topology = nullptr, .limits = options.cage_limits, .surface = cage.surface};
    if (pieces == Pieces::fitted) {
        if (options.piece_distance) {
            compiled.limits.tolerance = std::min(
                compiled.limits.tolerance, *options.piece_distance / bounding_box(cage.mesh.positions).diagonal());
        }
        if (earlier != nullptr && earlier->limits == compiled.limits) {
            compiled.setup = earlier->setup;
        } else if (options.set_up_cage != nullptr) {
            compiled.setup = value_or_fail(options.set_up_cage(cage, compiled.limits));
        } else {
            fail("a cage needs BuildOptions::set_up_cage, from the target camber::cages");
        }
        compiled.pose = cage.mesh.positions;
        compiled.points = cage.surface == CageSurface::limit
                              ? compiled.setup->smooth.apply(cage.mesh.positions)
                              : interpolating_points(*compiled.setup, cage.mesh.positions, compiled.pose);
        compiled.taut_points = compiled.setup->taut.apply(cage.mesh.positions);
    }
    compiled.topology = earlier ? earlier->topology : std::make_shared<const CageTopology>(cage);
    return compiled;
}

}  // namespace

CageTopology::CageTopology(const Cage& of) : cage(of), faces(of.drawn_faces()), sides(of.mesh.corners.size()) {
    // By edge: its seam, and the vertex at which that starts.
    std::unordered_map<std::uint64_t, std::pair<SeamId, Cage::Index>> edges(sides.size());
    for (const PatchId patch : PatchRange{0, faces.size()}) {
        const std::span face = cage.mesh.face(faces[index(patch)]);
        for (std::size_t k = 0; k < face.size(); ++k) {
            const auto [low, high] = std::minmax(face[k], face[(k + 1) % face.size()]);
            const auto [edge, is_new] =
                edges.try_emplace(std::uint64_t{low} << 32U | high, static_cast<SeamId>(seams.size()), face[k]);
            const PatchSide side{patch, static_cast<Side>(k)};
            if (is_new) {
                seams.push_back({.sides = {side, side}});
            } else if (Seam& seam = seams[index(edge->second.first)]; ++seam.side_count == 2) {
                seam.sides[1] = side;
            }
            sides[cage.mesh.face_start(faces[index(patch)]) + k] = {edge->second.first, edge->second.second != face[k]};
        }
    }
}

void CompiledCage::append_seams(PatchRange patches, std::vector<Seam>& seams) {
    sides = topology->sides;
    std::ranges::for_each(sides, [&](SeamUse& use) { use.seam = static_cast<SeamId>(seams.size() + index(use.seam)); });
    const std::size_t first = seams.size();
    seams.insert(seams.end(), topology->seams.begin(), topology->seams.end());
    for (Seam& seam : std::span(seams).subspan(first)) {
        std::ranges::for_each(
            seam.sides, [&](PatchSide& side) { side.patch = static_cast<PatchId>(patches.first + index(side.patch)); });
    }
}

std::span<const SeamUse> CompiledCage::sides_of(std::size_t patch) const {
    const PolygonMesh& mesh = topology->cage.mesh;
    return std::span(sides)
        .first(mesh.face_ends[topology->faces[patch]])
        .subspan(mesh.face_start(topology->faces[patch]));
}

std::array<Vec3, 2> CompiledCage::ends_of(std::size_t patch, std::size_t side) const {
    const std::span face = topology->cage.mesh.face(topology->faces[patch]);
    const auto end = [&](std::size_t k) {
        return taut_points[setup->vertex_points[face[k % face.size()]].value_or(0)];
    };
    return {end(side), end(side + 1)};
}

std::vector<std::shared_ptr<CompiledCage>> compile_cages(const Scene& scene, const BuildOptions& options,
                                                         Pieces pieces) {
    std::vector<std::shared_ptr<CompiledCage>> compiled;
    for (const Object& object : scene.objects) {
        std::shared_ptr<CompiledCage>& own = compiled.emplace_back();
        if (const Cage* cage = cage_of(object)) {
            value_or_fail(check(object));
            const Result<void> outcome =
                guarded([&] { own = std::make_shared<CompiledCage>(compile(*cage, options, pieces)); });
            if (!outcome) {
                fail("in \"{}\", {}", object.name, outcome.error().message);
            }
        }
    }
    return compiled;
}

}  // namespace camber
