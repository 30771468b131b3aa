#pragma once

#include <fmt/format.h>

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string_view>

namespace camber::io {

/// A file that takes the place of `path` only when commit() succeeds. Until then it has a temporary name in the same
/// folder, and it is removed if the writer fails.
class OutputFile {
public:
    explicit OutputFile(const std::filesystem::path& path);
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    void write(std::string_view bytes);

    template <class... Arguments>
    void print(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
        fmt::format_to(fmt::appender(buffer_), format, std::forward<Arguments>(arguments)...);
        if (buffer_.size() > flush_size) {
            flush();
        }
    }

    void commit();

private:
    static constexpr std::size_t flush_size = std::size_t{1} << 18U;
    struct Closer {
        void operator()(std::FILE* file) const;
    };

    void put(std::string_view bytes);
    void flush();

    std::filesystem::path destination_;
    std::filesystem::path temporary_;  ///< Empty for a device or a pipe, which is written directly.
    std::unique_ptr<std::FILE, Closer> file_;
    fmt::memory_buffer buffer_;
};

}  // namespace camber::io
