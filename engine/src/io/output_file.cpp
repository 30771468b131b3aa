#include "io/output_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "geometry/failure.hpp"

namespace camber::io {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(std::error_code cause = {errno, std::generic_category()}) {
    fail("cannot write the file: {}", cause.message());
}

}  // namespace

void OutputFile::Closer::operator()(std::FILE* file) const {
    std::fclose(file);
}

OutputFile::OutputFile(const fs::path& path) : destination_(path) {
    std::error_code ignored;
    const fs::file_status old = fs::status(path, ignored);
    if (fs::exists(old) && !fs::is_regular_file(old)) {
        file_.reset(std::fopen(path.c_str(), "wb"));
    } else {
        if (fs::exists(old)) {
            if (access(path.c_str(), W_OK) != 0) {
                fail_to_write();
            }
            destination_ = fs::canonical(path, ignored);  // a link stays a link
        }
        for (int attempt = 0; !file_ && (attempt == 0 || errno == EEXIST); ++attempt) {
            temporary_ = destination_.parent_path() / fmt::format(".camber-{}-{}.part", getpid(), attempt);
            file_.reset(std::fopen(temporary_.c_str(), "wbx"));
        }
    }
    if (!file_) {
        fail_to_write();
    }
    if (fs::is_regular_file(old)) {
        fs::permissions(temporary_, old.permissions(), ignored);
    }
}

OutputFile::~OutputFile() {
    if (!temporary_.empty()) {
        std::error_code ignored;
        fs::remove(temporary_, ignored);
    }
}

void OutputFile::write(std::string_view bytes) {
    buffer_.append(bytes);
    if (buffer_.size() > flush_size) {
        flush();
    }
}

void OutputFile::flush() {
    if (std::fwrite(buffer_.data(), 1, buffer_.size(), file_.get()) != buffer_.size()) {
        fail_to_write();
    }
    buffer_.clear();
}

void OutputFile::commit() {
    flush();
    if (std::fflush(file_.get()) != 0) {
        fail_to_write();
    }
    if (temporary_.empty()) {
        return;
    }
    if (fsync(fileno(file_.get())) != 0) {
        fail_to_write();
    }
    std::error_code error;
    fs::rename(temporary_, destination_, error);
    if (error) {
        fail_to_write(error);
    }
    temporary_.clear();
}

}  // namespace camber::io
