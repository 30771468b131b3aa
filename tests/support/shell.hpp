#pragma once

#include <filesystem>
#include <string>

namespace camber::test {

struct Outcome {
    int status;
    std::string out;
    std::string err;
};

/// A temporary folder in which to keep files and run commands. There, `camber` is the program under test.
class Shell {
public:
    Shell();
    Shell(const Shell&) = delete;
    Shell& operator=(const Shell&) = delete;
    ~Shell();

    [[nodiscard]] std::filesystem::path operator/(const std::string& name) const { return folder_ / name; }
    void write(const std::string& name, std::string_view bytes) const;
    [[nodiscard]] std::string read(const std::string& name) const;

    [[nodiscard]] Outcome run(const std::string& command) const;
    /// Throws unless the command succeeds. Returns its standard output.
    std::string must(const std::string& command) const;

private:
    std::filesystem::path folder_;
};

}  // namespace camber::test
