#pragma once

#include <sys/types.h>

#include <filesystem>

#include "viewer/background.hpp"

namespace camber::viewer {

/// The desktop's own file dialog, as zenity or kdialog shows it. Destroying it closes it.
class DesktopDialog {
public:
    enum class Use : bool { open, save };

    struct Answer {
        bool has_failed = false;       ///< It could not be shown.
        std::filesystem::path path{};  ///< Empty if it was cancelled.
    };

    [[nodiscard]] static bool exists();

    DesktopDialog(const std::string& title, Use use, const std::filesystem::path& folder, const Wake& wake);
    DesktopDialog(const DesktopDialog&) = delete;
    DesktopDialog& operator=(const DesktopDialog&) = delete;
    ~DesktopDialog();

    /// Nothing while it is open.
    [[nodiscard]] std::optional<Answer> take_answer();

private:
    pid_t child_ = 0;
    std::optional<Task<std::string>> output_;
};

}  // namespace camber::viewer
