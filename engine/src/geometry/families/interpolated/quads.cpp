#include "geometry/families/interpolated/quads.hpp"

#include <algorithm>
#include <numeric>

#include "base/failure.hpp"

namespace camber {

void fail_as_no_grid(const std::string& cause) {
    fail(
        "{}. Only regular grids of quads are interpolated: sheets, tubes and tori, with four faces at each inner "
        "vertex, and a fan of triangles at any pole",
        cause);
}

Quads::Quads(const PolygonMesh& mesh, std::span<const Index> same_as) : mesh_(&mesh) {
    faces_.reserve(mesh.face_ends.size());
    face_numbers_.reserve(mesh.face_ends.size());
    for (Index face = 0, start = 0; face < mesh.face_ends.size(); start = mesh.face_ends[face++]) {
        const std::span given = std::span(mesh.corners).subspan(start, mesh.face_ends[face] - start);
        if (given.size() < 3 || given.size() > 4) {
            fail_as_no_grid(fmt::format("face {} has {} corners", face + mesh.first_number, given.size()));
        }
        const auto corner = [&](std::size_t k) { return same_as.empty() ? given[k] : same_as[given[k]]; };
        std::array<Index, 4> distinct{};
        std::size_t count = 0;
        for (std::size_t k = 0; k < given.size(); ++k) {
            if (corner(k) != corner((k + 1) % given.size())) {
                distinct[count++] = corner(k);
            }
        }
        if (count == 4 && (distinct[0] == distinct[2] || distinct[1] == distinct[3])) {
            fail_as_no_grid(fmt::format("face {} has the same vertex at opposite corners", face + mesh.first_number));
        }
        if (count >= 3) {
            distinct[3] = distinct[count - 1];
            faces_.push_back(distinct);
            face_numbers_.push_back(face);
        }
    }
    pair_edges();
}

// Edges are sorted by counting on their lower vertex, and then by the higher one within each short list.
void Quads::pair_edges() {
    const auto ends = [&](Edge edge) {
        const Index a = vertex(edge / 4, edge);
        const Index b = vertex(edge / 4, edge + 1);
        return std::pair(std::min(a, b), std::max(a, b));
    };
    twins_.assign(4 * faces_.size(), no_edge);
    std::vector<Edge> starts(mesh_->positions.size() + 1);
    for (Edge edge = 0; edge < twins_.size(); ++edge) {
        ++starts[ends(edge).first];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<Edge> sorted(twins_.size());
    for (Edge edge = 0; edge < twins_.size(); ++edge) {
        sorted[--starts[ends(edge).first]] = edge;
    }
    for (std::size_t low = 0; low + 1 < starts.size(); ++low) {
        const std::span edges = std::span(sorted).subspan(starts[low], starts[low + 1] - starts[low]);
        std::ranges::sort(edges, {}, ends);
        for (std::size_t k = 0; k + 1 < edges.size(); ++k) {
            const auto [a, b] = ends(edges[k]);
            if (a == b || ends(edges[k + 1]).second != b) {
                continue;
            }
            if (twins_[edges[k]] != no_edge) {
                fail_as_no_grid(fmt::format("the edge from {} to {} has more than two faces", describe_vertex(a),
                                            describe_vertex(b)));
            }
            twins_[edges[k]] = edges[k + 1];
            twins_[edges[k + 1]] = edges[k];
        }
    }
}

std::vector<Quads::Star> Quads::stars() const {
    std::vector<Star> stars(mesh_->positions.size());
    for (Edge edge = 0; edge < twins_.size(); ++edge) {
        const Index from = vertex(edge / 4, edge);
        const Index to = vertex(edge / 4, edge + 1);
        if (from != to) {
            ++stars[from].faces;
            stars[from].triangles += is_triangle(edge / 4) ? 1U : 0U;
            stars[from].open_edges += is_open(edge) ? 1U : 0U;
            stars[to].open_edges += is_open(edge) ? 1U : 0U;
        }
    }
    return stars;
}

void Quads::put_pole_last(std::size_t face, std::span<const Star> stars) {
    const auto fan_size = [&](std::size_t k) {
        const Star& star = stars[faces_[face][k % 3]];
        return star.is_fan() ? star.faces : 0;
    };
    for (std::size_t k = 0; k < 3; ++k) {
        if (fan_size(k) > std::max(fan_size(k + 1), fan_size(k + 2))) {
            const std::array old = faces_[face];
            faces_[face] = {old[(k + 1) % 3], old[(k + 2) % 3], old[k], old[k]};
            return;
        }
    }
    fail_as_no_grid(describe_face(face) + " is a triangle that is not part of one fan around a pole");
}

void Quads::check_vertices() {
    const std::vector<Star> around = stars();
    std::vector<bool> poles(around.size());
    bool has_poles = false;
    for (std::size_t face = 0; face < faces_.size(); ++face) {
        if (is_triangle(face)) {
            put_pole_last(face, around);
            poles[faces_[face][3]] = true;
            has_poles = true;
        }
    }
    for (Index vertex = 0; vertex < around.size(); ++vertex) {
        const Star& star = around[vertex];
        // Pieces may touch at a boundary vertex; each brings two open edges and at most two faces.
        const bool regular = star.open_edges == 0 ? star.faces == 0 || star.faces == 4 : star.faces <= star.open_edges;
        if (!regular && !poles[vertex]) {
            fail_as_no_grid(fmt::format("{} is {} and has {} faces", describe_vertex(vertex),
                                        star.open_edges == 0 ? "inside the mesh" : "on the boundary", star.faces));
        }
    }
    if (has_poles) {
        pair_edges();  // the triangles' edges have new numbers
    }
}

std::string Quads::describe_face(std::size_t face) const {
    return fmt::format("face {}", face_numbers_[face] + mesh_->first_number);
}

std::string Quads::describe_vertex(Index vertex) const {
    const Vec3& at = mesh_->positions[vertex];
    return fmt::format("vertex {} at ({:g}, {:g}, {:g})", vertex + mesh_->first_number, at.x, at.y, at.z);
}

}  // namespace camber
