#include "viewer/desktop_dialog.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utility>

#include <algorithm>
#include <array>
#include <csignal>
#include <sstream>
#include <vector>

#include "rendering/user_folders.hpp"

namespace camber::viewer {
namespace {

std::filesystem::path dialog_program() {
    const bool is_kde = samples::environment("XDG_CURRENT_DESKTOP").find("KDE") != std::string::npos;
    for (const char* name : {is_kde ? "kdialog" : "zenity", is_kde ? "zenity" : "kdialog"}) {
        std::istringstream folders(samples::environment("PATH"));
        for (std::string folder; std::getline(folders, folder, ':');) {
            if (std::filesystem::path path = std::filesystem::path(folder) / name;
                path.is_absolute() && access(path.c_str(), X_OK) == 0) {
                return path;
            }
        }
    }
    return {};
}

std::string read_to_end(int file) {
    std::string text;
    std::array<char, 512> part{};
    for (ssize_t count = 1; count > 0 || (count < 0 && errno == EINTR);) {
        count = read(file, part.data(), part.size());
        text.append(part.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    }
    close(file);
    return text;
}

}  // namespace

bool DesktopDialog::exists() {
    static const bool found = !dialog_program().empty();
    return found;
}

DesktopDialog::DesktopDialog(const std::string& title, Use use, const std::filesystem::path& folder, const Wake& wake) {
    const std::filesystem::path program = dialog_program();
    std::vector<std::string> words{program, "--title", title};
    if (program.filename() == "kdialog") {
        words.insert(words.end(), {use == Use::save ? "--getsavefilename" : "--getopenfilename", folder});
    } else {
        words.insert(words.end(), {"--file-selection", "--filename", folder / "", "--save", "--confirm-overwrite"});
        words.resize(words.size() - (use == Use::save ? 0 : 2));
    }
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
        return;
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    if (posix_spawn(&child_, program.c_str(), &actions, nullptr, arguments.data(), environ) != 0) {
        child_ = 0;
    }
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    output_.emplace([file = ends[0]] { return read_to_end(file); }, wake);
}

DesktopDialog::~DesktopDialog() {
    if (child_ > 0) {
        kill(child_, SIGKILL);
        waitpid(child_, nullptr, 0);
    }
}

std::optional<DesktopDialog::Answer> DesktopDialog::take_answer() {
    if (child_ == 0) {
        return Answer{true};
    }
    if (!output_->is_done()) {
        return std::nullopt;
    }
    int status = 0;
    waitpid(std::exchange(child_, 0), &status, 0);
    const std::string text = output_->take();
    return Answer{!WIFEXITED(status) || WEXITSTATUS(status) > 1, status == 0 ? text.substr(0, text.find('\n')) : ""};
}

}  // namespace camber::viewer
