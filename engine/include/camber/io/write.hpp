// Every writer fills a temporary file and renames it, so a failure leaves an existing file whole.
#pragma once

#include <camber/geometry/image.hpp>
#include <camber/geometry/mesh_stream.hpp>
#include <camber/geometry/result.hpp>
#include <filesystem>
#include <string_view>

namespace camber::io {

/// Writes the format that the extension names. .json holds everything. .bpt, .bv, .obj and .igs get the
/// Bezier-equivalent nets, and .mgbs one multi-sided patch. It fails on what the format cannot hold. Numbers read back
/// to the same double.
[[nodiscard]] Result<void> write_scene(const std::filesystem::path& path, const Scene& scene);

/// Writes the format that the extension names: .obj, .ply, .stl or .glb. Numbers read back to the same float.
[[nodiscard]] Result<void> write_mesh(const std::filesystem::path& path, const Mesh& mesh);

/// The same as the parts are made.
[[nodiscard]] Result<void> write_mesh_stream(const std::filesystem::path& path, const MeshStream& stream,
                                             const RunJobs& run_jobs = {});

/// What a mesh of a model with these bounds would lose in that format, if that is over 1e-5 of its size.
[[nodiscard]] std::optional<Error> rounding_warning(const std::filesystem::path& path, const Box& bounds);

/// Writes the format that the extension names: .png.
[[nodiscard]] Result<void> write_image(const std::filesystem::path& path, const Image& image);

/// Writes bytes as they are.
[[nodiscard]] Result<void> write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace camber::io
