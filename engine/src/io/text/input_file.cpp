#include "io/text/input_file.hpp"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <system_error>
#include "io/text/tokenizer.hpp"

namespace camber::io {
namespace {

void append_utf8(std::string& text, char32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    const unsigned trailing = 1U + static_cast<unsigned>(code >= 0x800) + static_cast<unsigned>(code >= 0x10000);
    text += static_cast<char>((0xFF80U >> trailing) | (code >> (6 * trailing)));
    for (unsigned k = trailing; k-- > 0;) {
        text += static_cast<char>(0x80U | ((code >> (6 * k)) & 0x3FU));
    }
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
    if (bytes.size() % 2 != 0) {
        fail("the file is UTF-16 text that ends in the middle of a character");
    }
    const auto unit = [&](std::size_t at) -> char32_t {
        const char32_t first = static_cast<unsigned char>(bytes[at]);
        const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
        return big_endian ? first << 8U | second : second << 8U | first;
    };
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 2) {
        char32_t code = unit(at);
        if (code >= 0xD800 && code < 0xDC00 && at + 2 < bytes.size()) {
            at += 2;
            code = 0x10000 + ((code & 0x3FFU) << 10U | (unit(at) & 0x3FFU));
        }
        append_utf8(text, code);
    }
    return text;
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path) {
    std::error_code unknown;
    if (std::filesystem::is_directory(path, unknown)) {
        fail("this is a folder, not a file");
    }
    std::ifstream file(path, std::ios::binary);
    if (!file) {
        fail("cannot open the file: {}", std::generic_category().message(errno));
    }
    const std::size_t known_size = std::filesystem::file_size(path, unknown);
    std::size_t block = unknown ? std::size_t{1} << 20U : known_size + 1;  // a pipe has no size
    std::string bytes;
    while (file) {
        const std::size_t filled = bytes.size();
        if (filled + block > max_file_size + 1) {
            fail("the file is larger than the limit of {} GiB", max_file_size >> 30U);
        }
        bytes.resize(filled + block);
        file.read(&bytes[filled], static_cast<std::streamsize>(block));
        bytes.resize(filled + static_cast<std::size_t>(file.gcount()));
        block = std::size_t{1} << 20U;
    }
    if (file.bad()) {
        fail("cannot read the file: {}", std::generic_category().message(errno));
    }
    return bytes;
}

std::string read_bytes_beside(const std::filesystem::path& file, std::string_view name) {
    const std::filesystem::path relative = std::filesystem::path(name).lexically_normal();
    std::error_code unknown;
    if (relative.empty() || relative.has_root_path() || *relative.begin() == ".." ||
        !std::filesystem::is_regular_file(file.parent_path() / relative, unknown)) {
        fail("it needs {}, which is not a file in its folder", in_quotes(name));
    }
    return read_bytes(file.parent_path() / relative);
}

std::string lower_case_extension(const std::filesystem::path& path) {
    std::string extension = path.extension().string();
    std::ranges::transform(extension, extension.begin(),
                           [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; });
    return extension;
}

std::string_view decode_text(std::string_view bytes, std::string& storage) {
    if (bytes.starts_with("\xEF\xBB\xBF")) {
        return bytes.substr(3);
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        storage = from_utf16(bytes.substr(2), bytes[0] == '\xFE');
        return storage;
    }
    // Without a mark, UTF-16 shows as a zero in every other byte.
    for (const std::size_t high : {0U, 1U}) {
        if (bytes.size() >= 4 && bytes[high] == 0 && bytes[high + 2] == 0 && bytes[1 - high] != 0) {
            storage = from_utf16(bytes, high == 0);
            return storage;
        }
    }
    return bytes;
}

}  // namespace camber::io
