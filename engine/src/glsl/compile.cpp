#include <camber/glsl/compile.hpp>
#include <fstream>
#include <list>
#include <map>
#include <optional>
#include <set>
#include <shaderc/shaderc.hpp>
#include <sstream>

#include "base/failure.hpp"

namespace camber::glsl {

/// The content of a file of shaders/ that hosts compile; empty if there is none.
std::string_view asset(std::string_view file_name);  // NOLINT(misc-use-internal-linkage): cmake/Assets.cmake defines it

namespace {

namespace fs = std::filesystem;

std::optional<std::string> read_text(const fs::path& path) {
    const std::ifstream file(path);
    std::ostringstream text;
    return file && text << file.rdbuf() ? std::optional(text.str()) : std::nullopt;
}

struct HostFile {
    std::string name;
    std::string content;
};

class Includer final : public shaderc::CompileOptions::IncluderInterface {
public:
    explicit Includer(HostFile height_function) : height_function_(std::move(height_function)) {}

    shaderc_include_result* GetInclude(const char* name, shaderc_include_type /*type*/, const char* from,
                                       std::size_t /*depth*/) override {
        const fs::path path = (fs::path(from).parent_path() / name).lexically_normal();
        const std::string built_in(asset((path.parent_path().filename() / path.filename()).generic_string()));
        // What a built-in file includes is built in too, even if the host has a file of that name.
        const bool is_foreign = path.parent_path().filename() != "camber" && built_in_.contains(from);
        const std::optional<std::string> on_disk = is_foreign ? std::nullopt : read_text(path);
        Entry& entry = entries_.emplace_back(Entry{path.string(), on_disk.value_or(built_in)});
        if (std::string_view(name) == "camber_height.glsl" && !height_function_.name.empty()) {
            entry = {height_function_.name, height_function_.content};
        } else if (!on_disk) {
            built_in_.insert(entry.name);
        }
        if (entry.content.empty()) {
            entry = {"", fmt::format("cannot read {}", path.string())};
        }
        entry.result = {entry.name.data(), entry.name.size(), entry.content.data(), entry.content.size(), nullptr};
        return &entry.result;
    }

    void ReleaseInclude(shaderc_include_result* /*result*/) override {}

private:
    struct Entry {
        std::string name;
        std::string content;
        shaderc_include_result result{};
    };

    HostFile height_function_;
    std::list<Entry> entries_;
    std::set<std::string> built_in_;
};

vulkan::Spirv compile(std::string_view source, const fs::path& name, shaderc_shader_kind kind, std::string_view defines,
                      const HostFile& height_function = {}) {
    shaderc::CompileOptions options;
    options.SetTargetEnvironment(shaderc_target_env_vulkan, shaderc_env_version_vulkan_1_1);
    options.SetIncluder(std::make_unique<Includer>(height_function));
    std::istringstream macros{std::string(defines)};
    for (std::string macro; macros >> macro;) {
        options.AddMacroDefinition(macro);
    }
    const auto result =
        shaderc::Compiler().CompileGlslToSpv(source.data(), source.size(), kind, name.string().c_str(), options);
    if (result.GetCompilationStatus() != shaderc_compilation_status_success) {
        fail("{}", result.GetErrorMessage());
    }
    return {result.begin(), result.end()};
}

shaderc_shader_kind kind_of(const fs::path& path) {
    const std::map<fs::path, shaderc_shader_kind> kinds{{".vert", shaderc_vertex_shader},
                                                        {".tesc", shaderc_tess_control_shader},
                                                        {".tese", shaderc_tess_evaluation_shader},
                                                        {".frag", shaderc_fragment_shader},
                                                        {".comp", shaderc_compute_shader}};
    return kinds.at(path.extension());
}

}  // namespace

Result<vulkan::Spirv> compile_material(std::string_view source, const fs::path& name) {
    return guarded([&] { return compile(source, name, shaderc_fragment_shader, ""); });
}

Result<std::vector<vulkan::Spirv>> compile_height_function(std::string_view source, const fs::path& name) {
    return guarded([&] {
        std::vector<vulkan::Spirv> all;
        for (const auto& [file, defines] : vulkan::height_function_sources()) {
            all.push_back(compile(asset(file), fs::path("<built in>") / file, kind_of(file),
                                  fmt::format("CAMBER_HEIGHT_FUNCTION {}", defines),
                                  {name.string(), std::string(source)}));
        }
        return all;
    });
}

Result<std::vector<vulkan::Spirv>> compile_shaders(const fs::path& folder) {
    return guarded([&] {
        std::vector<vulkan::Spirv> all;
        for (const auto& [file, defines] : vulkan::shader_sources()) {
            const fs::path path = folder / file;
            const std::optional<std::string> source = read_text(path);
            if (!source) {
                throw Failure({"cannot read the shader", path.string()});
            }
            all.push_back(compile(*source, path, kind_of(path), defines));
        }
        return all;
    });
}

}  // namespace camber::glsl
