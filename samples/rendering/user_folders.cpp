#include "rendering/user_folders.hpp"

#include <cstdlib>

namespace camber::samples {
namespace {

std::filesystem::path user_folder(const char* variable, const char* in_home) {
    return (environment(variable).empty() ? std::filesystem::path(environment("HOME")) / in_home
                                          : std::filesystem::path(environment(variable))) /
           "camber";
}

}  // namespace

std::string environment(const char* variable) {
    const char* value = std::getenv(variable);  // NOLINT(concurrency-mt-unsafe): nothing sets the environment
    return value ? value : "";
}

std::filesystem::path config_folder() {
    return user_folder("XDG_CONFIG_HOME", ".config");
}

std::filesystem::path state_folder() {
    const std::filesystem::path folder = user_folder("XDG_STATE_HOME", ".local/state");
    return folder.is_absolute() ? folder : "";
}

std::filesystem::path cache_folder() {
    const std::filesystem::path folder = user_folder("XDG_CACHE_HOME", ".cache");
    return folder.is_absolute() ? folder : "";
}

}  // namespace camber::samples
