#include "io/text/system_files.hpp"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#else
#include <unistd.h>
#endif

namespace camber::io {

#ifdef _WIN32

std::FILE* open_to_write(const std::filesystem::path& path, Opening opening) {
    const int file =
        _wopen(path.c_str(), _O_WRONLY | _O_BINARY | _O_CREAT | (opening == Opening::only_new ? _O_EXCL : _O_TRUNC),
               _S_IREAD | _S_IWRITE);
    return file < 0 ? nullptr : _fdopen(file, "wb");
}

bool is_writable(const std::filesystem::path& path) {
    return _waccess(path.c_str(), W_OK) == 0;
}

bool flush_to_disk(std::FILE* file) {
    return _commit(_fileno(file)) == 0;
}

#else

std::FILE* open_to_write(const std::filesystem::path& path, Opening opening) {
    return std::fopen(path.c_str(), opening == Opening::only_new ? "wbx" : "wb");
}

bool is_writable(const std::filesystem::path& path) {
    return access(path.c_str(), W_OK) == 0;
}

bool flush_to_disk(std::FILE* file) {
    return fsync(fileno(file)) == 0;
}

#endif

}  // namespace camber::io
