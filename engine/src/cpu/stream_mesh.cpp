// A welded mesh whose shared vertices are numbered from the seams. The few patches whose triangles need repair, and
// their neighbours, are welded in memory with those vertices. All others are made again whenever they are asked for.
#include <algorithm>
#include <camber/cpu/tessellate.hpp>

#include "base/jobs.hpp"
#include "cpu/survey.hpp"
#include "geometry/internal/corners.hpp"
#include "geometry/internal/pieces.hpp"
#include "geometry/internal/weld.hpp"

namespace camber::cpu {
namespace {

/// Each has about as many vertices as fit in a core's own cache.
std::vector<PatchRange> ranges_for_jobs(const Layout& layout) {
    constexpr std::size_t enough = 12'000;
    std::vector<PatchRange> ranges;
    for (const PatchId id : layout.all()) {
        if (ranges.empty() || layout.vertices(ranges.back()).count >= enough) {
            ranges.push_back({index(id), 0});
        }
        ++ranges.back().count;
    }
    return ranges;
}

/// `visit(id, patch, rim)`, in the order of the patches.
template <class Visit>
void for_each_found(std::span<const Findings> all, const Visit& visit) {
    std::size_t number = 0;
    for (const Findings& findings : all) {
        std::span rims(findings.rims);
        for (const PatchFindings& patch : findings.patches) {
            visit(static_cast<PatchId>(number++), patch, rims.first(patch.rim_count));
            rims = rims.subspan(patch.rim_count);
        }
    }
}

class Welder {
public:
    Welder(const Surface& surface, const Layout& layout, const MeshOptions& options)
        : options_(options),
          patches_(surface.set()),
          surface_(surface.pieces()),
          layout_(layout.pieces()),
          seam_points_(surface_.set(), layout_),
          ranges_(ranges_for_jobs(layout_)) {}

    /// All of the stream but its functions.
    MeshStream plan(const RunJobs& run_jobs) {
        std::vector<Findings> all(ranges_.size());
        run_all(run_jobs, all.size(),
                [&](std::size_t k) { all[k] = survey(surface_, layout_, seam_points_, ranges_[k]); });
        orient(all);
        choose_held(all);
        MeshStream stream{weld_held(all)};
        for (std::size_t k = 0; k < all.size(); ++k) {
            MeshStream::Part part{stream.vertex_count()};
            for (const PatchId id : ranges_[k]) {
                const PatchFindings patch =
                    held_[index(id)] ? PatchFindings{} : all[k].patches[index(id) - ranges_[k].first];
                part.vertex_count += patch.inner_count;
                part.triangle_count += patch.triangle_count;
            }
            stream.parts.push_back(part);
            first_vertices_.push_back(static_cast<VertexIndex>(part.first_vertex));
        }
        return stream;
    }

    void make_vertices(std::size_t part, Vertices out) const {
        EvaluatedRange evaluated(surface_, layout_, ranges_[part]);
        std::size_t next = 0;
        for_each_streamed(part, [&](PatchId id, const PatchTopology& topology) {
            const Vertices own = evaluated.of(id);
            const float sign = sign_of(id);
            for (const VertexIndex vertex : topology.inner_vertices()) {
                out.positions[next] = own.positions[vertex];
                out.normals[next++] = sign * own.normals[vertex];
            }
        });
    }

    void make_triangles(std::size_t part, std::span<Triangle> triangles) const {
        VertexIndex next_vertex = first_vertices_[part];
        auto next = triangles.begin();
        std::vector<VertexIndex> numbers;
        std::vector<VertexIndex> sides;
        for_each_streamed(part, [&](PatchId id, const PatchTopology& topology) {
            numbers.resize(layout_.vertices({index(id), 1}).count);
            for (const VertexIndex vertex : topology.inner_vertices()) {
                numbers[vertex] = next_vertex++;
            }
            for (const RimVertex& vertex : topology.rim()) {
                numbers[vertex.own] = numbers_[vertex.point];
            }
            sides = numbers;
            for (std::size_t k = 0; k < topology.rim().size() && !rim_sides_.empty(); ++k) {
                sides[topology.rim()[k].own] = rim_sides_[first_rim_sides_[index(id)] + k];
            }
            const std::size_t second = flipped_[index(id)] ? 2 : 1;
            for (const Triangle& own : topology.triangles()) {
                if (!repeats_a_vertex({numbers[own[0]], numbers[own[1]], numbers[own[2]]})) {
                    *next++ = {sides[own[0]], sides[own[second]], sides[own[3 - second]]};
                }
            }
        });
    }

private:
    [[nodiscard]] float sign_of(PatchId id) const { return flipped_[index(id)] ? -1 : 1; }

    template <class Visit>
    void for_each_streamed(std::size_t part, const Visit& visit) const {
        PatchTopology topology(layout_, seam_points_);
        for (const PatchId id : ranges_[part]) {
            if (!held_[index(id)]) {
                topology.open(id);
                visit(id, topology);
            }
        }
    }

    void orient(std::span<const Findings> all) {
        std::vector<double> volumes(patches_.all().count);
        for_each_found(all, [&](PatchId id, const PatchFindings& found, auto) {
            volumes[index(patch_of(surface_.set(), id))] += found.volume;
        });
        const std::vector<bool> flipped = patches_to_flip(patches_, volumes, options_.flip);
        for (const PatchId id : layout_.all()) {
            flipped_.push_back(flipped[index(patch_of(surface_.set(), id))]);
        }
    }

    /// A repair may split a neighbour's triangle, or join two of its vertices.
    void choose_held(std::span<const Findings> all) {
        std::vector<bool> near_repair(seam_points_.count());
        for_each_found(all, [&](PatchId, const PatchFindings& patch, std::span<const RimSample> rim) {
            for (const RimSample& sample : rim.first(patch.needs_repair ? rim.size() : 0)) {
                near_repair[sample.point] = true;
            }
        });
        for_each_found(all, [&](PatchId, const PatchFindings&, std::span<const RimSample> rim) {
            held_.push_back(
                std::ranges::any_of(rim, [&](const RimSample& sample) { return near_repair[sample.point]; }));
        });
        std::vector<Chord> chords;
        for (const Findings& findings : all) {
            chords.insert(chords.end(), findings.chords.begin(), findings.chords.end());
        }
        std::ranges::sort(chords, {}, [](const Chord& c) { return std::uint64_t{c.ends[0]} << 32U | c.ends[1]; });
        for (std::size_t k = 2; k < chords.size(); ++k) {
            for (std::size_t own = k - 2; own <= k && chords[k - 2].ends == chords[k].ends; ++own) {
                held_[index(chords[own].patch)] = true;
            }
        }
    }

    Mesh weld_held(std::span<const Findings> all) {
        const std::size_t count = seam_points_.count();
        PatchMesh mesh{std::vector(count, Float3(0)),
                       std::vector(count, Float3(0)),
                       std::vector(count, SurfaceCoordinate{.patch = PatchId{no_vertex}}),
                       {}};
        std::vector sums(count, Float3(0));
        std::vector<bool> kept(count);
        for_each_found(all, [&](PatchId id, const PatchFindings&, std::span<const RimSample> rim) {
            for (const RimSample& sample : rim) {
                mesh.positions[sample.point] = sample.position;
                const Float3 normal = sign_of(id) * sample.normal;
                sums[sample.point] += normal;
                mesh.normals[sample.point] =
                    mesh.normals[sample.point] == Float3(0) ? normal : mesh.normals[sample.point];
                kept[sample.point] = kept[sample.point] || !held_[index(id)];
            }
        });
        std::vector<Float3> means(count);
        std::ranges::transform(sums, mesh.normals, means.begin(), mean_normal);
        DisjointSets twins(count);
        PatchTopology topology(layout_, seam_points_);
        for (const PatchRange range : ranges_) {
            std::optional<EvaluatedRange> evaluated;
            for (const PatchId id : range) {
                if (held_[index(id)]) {
                    topology.open(id);
                    append(mesh, twins, id,
                           (evaluated ? *evaluated : evaluated.emplace(surface_, layout_, range)).of(id), topology);
                }
            }
        }
        const PatchMesh old =
            options_.crease_angle < 180 ? PatchMesh{{}, mesh.normals, {}, mesh.triangles} : PatchMesh{};
        Merged merged = merge_twins(std::move(mesh), twins, kept);
        for (std::size_t point = 0; point < count; ++point) {
            if (merged.numbers[point] != no_vertex) {
                merged.mesh.normals[merged.numbers[point]] = means[point];
            }
        }
        if (options_.crease_angle < 180) {
            keep_creases(all, old, merged.mesh, [&](VertexIndex vertex) { return merged.numbers[twins.find(vertex)]; });
        }
        merged.mesh.placement = surface_.set().placement();
        numbers_ = std::move(merged.numbers);
        return std::move(merged.mesh);
    }

    /// `old` is the held mesh before the weld.
    void keep_creases(std::span<const Findings> all, const PatchMesh& old, Mesh& held,
                      const std::function<VertexIndex(VertexIndex)>& welded) {
        CreaseSides sides(held.positions.size(), options_.crease_angle);
        for_each_found(all, [&](PatchId id, const PatchFindings&, std::span<const RimSample> rim) {
            first_rim_sides_.push_back(rim_sides_.size());
            for (const RimSample& sample : rim) {
                const VertexIndex vertex = welded(sample.point);
                rim_sides_.push_back(vertex == no_vertex ? vertex : sides.add(vertex, sign_of(id) * sample.normal));
            }
        });
        if (sides.has_creases()) {
            sides.give_to(held, corners_before(held.triangles, old.triangles, welded), old.normals);
        } else {
            rim_sides_ = {};
        }
    }

    void append(PatchMesh& mesh, DisjointSets& twins, PatchId id, Vertices own, const PatchTopology& topology) const {
        const auto first = static_cast<VertexIndex>(mesh.positions.size());
        const std::size_t count = layout_.vertices({index(id), 1}).count;
        twins.grow(first + count);
        for (VertexIndex vertex = 0; vertex < count; ++vertex) {
            const VertexIndex point = topology.point_of(vertex);
            mesh.positions.push_back(own.positions[vertex]);
            mesh.normals.push_back(sign_of(id) * own.normals[vertex]);
            mesh.coordinates.push_back({.patch = id});
            twins.join(first + vertex, point == no_vertex ? first + vertex : point);
        }
        for (const auto& [a, b, c] : topology.triangles()) {
            mesh.triangles.push_back(flipped_[index(id)] ? Triangle{first + a, first + c, first + b}
                                                         : Triangle{first + a, first + b, first + c});
        }
    }

    MeshOptions options_;
    PatchSet patches_;
    // In all that follows, each piece is a patch.
    Surface surface_;
    Layout layout_;
    SeamPoints seam_points_;
    std::vector<PatchRange> ranges_;            ///< By part.
    std::vector<VertexIndex> first_vertices_;   ///< By part.
    std::vector<bool> flipped_;                 ///< By patch.
    std::vector<bool> held_;                    ///< By patch.
    std::vector<VertexIndex> numbers_;          ///< By seam point: its vertex in the mesh.
    std::vector<VertexIndex> rim_sides_;        ///< With creases: the vertex or the copy for each point of each rim.
    std::vector<std::size_t> first_rim_sides_;  ///< By patch.
};

}  // namespace

MeshStream stream_mesh(const Surface& surface, const Layout& layout, const RunJobs& run_jobs,
                       const MeshOptions& options) {
    if (options.always_textured || has_texture_coordinates(surface.set())) {
        return {weld(surface.set(), tessellate(surface, layout), options)};
    }
    const auto welder = std::make_shared<Welder>(surface, layout, options);
    MeshStream stream = welder->plan(run_jobs);
    stream.make_vertices = [welder](std::size_t part, std::span<Float3> positions, std::span<Float3> normals) {
        welder->make_vertices(part, {positions, normals});
    };
    stream.make_triangles = [welder](std::size_t part, std::span<Triangle> triangles) {
        welder->make_triangles(part, triangles);
    };
    return stream;
}

}  // namespace camber::cpu
