#include "io/text/output_file.hpp"

#include <cerrno>
#include <random>
#include <system_error>

#include "base/failure.hpp"
#include "io/text/system_files.hpp"

namespace camber::io {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(std::error_code cause = {errno, std::generic_category()}) {
    fail("cannot write the file: {}", cause.message());
}

std::FILE* open_or_fail(const fs::path& path, Opening opening) {
    std::FILE* file = open_to_write(path, opening);
    if (!file) {
        fail_to_write();
    }
    return file;
}

}  // namespace

void OutputFile::Closer::operator()(std::FILE* file) const {
    std::fclose(file);
}

OutputFile::OutputFile(const fs::path& path) : destination_(path) {
    std::error_code ignored;
    const fs::file_status old = fs::status(path, ignored);
    if (fs::exists(old) && !fs::is_regular_file(old)) {
        file_.reset(open_or_fail(path, Opening::replace));
    } else {
        if (fs::exists(old)) {
            if (!is_writable(path)) {
                fail_to_write();
            }
            destination_ = fs::canonical(path, ignored);  // a link stays a link
        }
        const std::uint64_t token = std::uint64_t{std::random_device()()} << 32U | std::random_device()();
        temporary_ = destination_.parent_path() / fmt::format(".camber-{:x}.part", token);
        file_.reset(open_or_fail(temporary_, Opening::only_new));
    }
    if (fs::is_regular_file(old)) {
        fs::permissions(temporary_, old.permissions(), ignored);
    }
}

OutputFile::~OutputFile() {
    file_.reset();
    if (!temporary_.empty()) {
        std::error_code ignored;
        fs::remove(temporary_, ignored);
    }
}

void OutputFile::write(std::string_view bytes) {
    if (buffer_.size() + bytes.size() <= flush_size) {
        buffer_.append(bytes);
        return;
    }
    flush();
    put(bytes);
}

void OutputFile::put(std::string_view bytes) {
    if (std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size()) {
        fail_to_write();
    }
}

void OutputFile::flush() {
    put({buffer_.data(), buffer_.size()});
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
    if (!flush_to_disk(file_.get())) {
        fail_to_write();
    }
    file_.reset();  // Windows moves and removes no open file
    std::error_code error;
    fs::rename(temporary_, destination_, error);
    if (error) {
        fail_to_write(error);
    }
    temporary_.clear();
}

}  // namespace camber::io
