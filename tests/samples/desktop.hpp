#pragma once

#include <camber/geometry/image.hpp>
#include <functional>
#include <memory>

#include "tests/support/shell.hpp"

namespace camber::test {

/// The viewer on a virtual X server with a window manager, driven by real input events.
class Desktop {
public:
    /// Starts "camber view" with these arguments and validation, in a window of 800 x 600, and waits for its picture.
    /// The display is `scale` times as dense as usual, and the window has that many more pixels.
    Desktop(const Shell& shell, const std::string& arguments, std::size_t scale = 1);

    /// Starts the viewer again, after it has ended.
    void launch(const std::string& arguments);
    /// Returns the exit status that it led to.
    [[nodiscard]] int send_signal(const std::string& name) const;

    /// Runs xdotool. In the arguments, $W is the window.
    void xdotool(const std::string& arguments) const;
    void keys(const std::string& names) const;
    /// Runs a command by its name.
    void command(const std::string& name) const;
    /// `held` is a key, such as "shift".
    void click(int x, int y, const std::string& held = "") const;
    void drag(int button, int x, int y, int to_x, int to_y, const std::string& held = "") const;

    /// Opens a file dialog by its keys, and enters a name.
    void answer_dialog(const std::string& chord, const std::string& name) const;
    /// Waits until the window shows this file, with nothing unsaved.
    void wait_for_title(const std::string& name) const;

    /// The part of the window that shows the scene: 515 x 544 pixels, from (285, 28).
    [[nodiscard]] Image picture() const;
    /// Waits until the picture satisfies a condition. False if it never does.
    [[nodiscard]] bool comes_to(const std::function<bool(const Image&)>& condition) const;
    /// Waits until the picture stops changing.
    [[nodiscard]] Image settled() const;
    /// Presses Ctrl+Q, discards unsaved work, and returns how the viewer ended.
    [[nodiscard]] Outcome quit() const;

private:
    struct StopServer {
        void operator()(const Shell* shell) const;
    };

    /// Until the viewer uses no CPU. It is an error if it never rests.
    void wait_until_idle() const;

    std::unique_ptr<const Shell, StopServer> shell_;
    std::size_t scale_;
    std::string environment_;
};

}  // namespace camber::test
