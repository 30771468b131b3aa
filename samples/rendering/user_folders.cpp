#include "rendering/user_folders.hpp"

#include <cstdlib>

namespace camber::samples {
namespace {

std::filesystem::path path_in(const char* variable) {
    const char* value = std::getenv(variable);  // NOLINT(concurrency-mt-unsafe): nothing sets the environment
    return value ? value : "";
}

std::filesystem::path user_folder(const char* variable, const char* in_home) {
    return (path_in(variable).empty() ? path_in("HOME") / in_home : path_in(variable)) / "camber";
}

}  // namespace

std::filesystem::path config_folder() {
    return user_folder("XDG_CONFIG_HOME", ".config");
}

std::filesystem::path cache_folder() {
    const std::filesystem::path folder = user_folder("XDG_CACHE_HOME", ".cache");
    return folder.is_absolute() ? folder : "";
}

}  // namespace camber::samples
