#include "tests/support/shell.hpp"

#include <fmt/core.h>
#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace camber::test {

Shell::Shell() {
    std::string name = std::filesystem::temp_directory_path() / "camber-test-XXXXXX";
    if (!mkdtemp(name.data())) {
        throw std::runtime_error("cannot make a temporary folder");
    }
    folder_ = name;
}

Shell::~Shell() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

void Shell::write(const std::string& name, std::string_view bytes) const {
    std::ofstream(folder_ / name, std::ios::binary) << bytes;
}

std::string Shell::read(const std::string& name) const {
    std::ostringstream bytes;
    bytes << std::ifstream(folder_ / name, std::ios::binary).rdbuf();
    return bytes.str();
}

Outcome Shell::run(const std::string& command) const {
    const std::string line =
        fmt::format("cd '{}' && PATH='{}':$PATH && (\n{}\n) >.out 2>.err </dev/null", folder_.string(),
                    std::filesystem::path(CAMBER_PROGRAM).parent_path().string(), command);
    const int status =
        std::system(line.c_str());  // NOLINT(concurrency-mt-unsafe): only the test's thread runs commands
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}

std::string Shell::must(const std::string& command) const {
    Outcome outcome = run(command);
    if (outcome.status != 0) {
        throw std::runtime_error(fmt::format("\"{}\" ended with status {}: {}", command, outcome.status, outcome.err));
    }
    return std::move(outcome.out);
}

}  // namespace camber::test
