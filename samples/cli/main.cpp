#include <cerrno>
#include <cstdio>
#include <exception>
#include <system_error>

#include "cli/options.hpp"
#include "rendering/model_renderer.hpp"

int main(int argc, char** argv) {
    using camber::cli::ExitStatus;
    camber::samples::keep_freed_memory();
    try {
        const auto parsed = camber::cli::parse_command_line({argv, static_cast<std::size_t>(argc)});
        if (const auto* status = std::get_if<ExitStatus>(&parsed)) {
            return static_cast<int>(*status);
        }
        const auto& options = std::get<camber::cli::Options>(parsed);
        options.command(options);
        if (std::fflush(stdout) != 0) {
            throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
        }
        return static_cast<int>(ExitStatus::done);
    } catch (const std::bad_alloc&) {
        std::fputs("camber: out of memory\n", stderr);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "camber: %s\n", error.what());
    }
    return static_cast<int>(ExitStatus::failure);
}
