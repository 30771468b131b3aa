#include <camber/io/write.hpp>

#include "io/scene/scene_file.hpp"
#include "io/text/input_file.hpp"
#include "io/writers.hpp"

namespace camber::io {
namespace {

template <class Content>
struct OutputFormat {
    std::string_view extension;
    void (*write)(OutputFile&, const Content&);
};

template <class Writer>
void write_with(const std::filesystem::path& path, const Writer& writer) {
    OutputFile file(path);
    writer(file);
    file.commit();
}

template <class Content>
Result<void> write_as_named(const std::filesystem::path& path, const Content& content, const char* kind,
                            std::initializer_list<OutputFormat<Content>> formats) {
    return guarded_for(path, [&] {
        std::string known;
        for (const OutputFormat<Content>& format : formats) {
            if (format.extension == lower_case_extension(path)) {
                write_with(path, [&](OutputFile& file) { format.write(file, content); });
                return;
            }
            known += fmt::format("{}{}", known.empty() ? "" : ", ", format.extension);
        }
        fail("the name of {} must end in {}{}", kind, formats.size() > 1 ? "one of " : "", known);
    });
}

Result<void> write_source(const std::filesystem::path& path, const MeshSource& mesh) {
    return write_as_named(path, mesh, "a mesh file",
                          {{".obj", write_obj}, {".ply", write_ply}, {".stl", write_stl}, {".glb", write_glb}});
}

}  // namespace

Result<void> write_mesh(const std::filesystem::path& path, const Mesh& mesh) {
    return write_source(path, MeshSource(mesh));
}

Result<void> write_mesh_stream(const std::filesystem::path& path, const MeshStream& stream, const RunJobs& run_jobs) {
    return write_source(path, {stream, run_jobs});
}

std::optional<Error> rounding_warning(const std::filesystem::path& path, const Box& bounds) {
    const auto along = [&](int axis) {
        return std::ldexp(1.0, std::max(std::ilogb(std::max(-bounds.min[axis], bounds.max[axis])), -126) - 24);
    };
    const double loss = std::hypot(along(0), along(1), along(2));
    if (lower_case_extension(path) != ".stl" || bounds.empty() || loss <= 1e-5 * bounds.diagonal()) {
        return std::nullopt;
    }
    return Error{fmt::format("STL holds only floats, so points move by up to {} on a model that is {} across; write "
                             ".ply, .obj or .glb, or move the model to the origin",
                             rounded(loss, 2), rounded(bounds.diagonal(), 2)),
                 path.string()};
}

Result<void> write_scene(const std::filesystem::path& path, const Scene& scene) {
    if (!is_valid(scene.beta)) {
        return tl::unexpected(Error{"the scene's beta must be 0 or more", path.string()});
    }
    return write_as_named(path, scene, "a scene or patch file",
                          {{".json", write_scene_file},
                           {".bpt", write_bpt},
                           {".bv", write_bv},
                           {".obj", write_free_form_obj},
                           {".igs", write_iges},
                           {".iges", write_iges},
                           {".mgbs", write_mgbs}});
}

Result<void> write_image(const std::filesystem::path& path, const Image& image) {
    return write_as_named(path, image, "a picture", {{".png", write_png}});
}

Result<void> write_file(const std::filesystem::path& path, std::string_view bytes) {
    return guarded_for(path, [&] { write_with(path, [&](OutputFile& file) { file.write(bytes); }); });
}

}  // namespace camber::io
