#pragma once

#include <gtest/gtest.h>

#include <camber/geometry/mesh.hpp>

namespace camber::test {

/// The number of directed edges without exactly one edge that runs the other way.
[[nodiscard]] std::size_t unmatched_edges(std::span<const Triangle> triangles);

/// Whether a back end's mesh is closed when only bit-identical positions count as the same point.
[[nodiscard]] testing::AssertionResult is_watertight(const PatchMesh& mesh);

/// Closed, consistently oriented, of positive volume, with no flat triangle and with unit normals.
[[nodiscard]] testing::AssertionResult is_solid(const Mesh& mesh);

/// Its vertices, normals and triangles, as they stand in the file.
[[nodiscard]] Mesh read_obj(const std::string& bytes);

[[nodiscard]] double volume(const Mesh& mesh);

}  // namespace camber::test
