#include "tests/samples/desktop.hpp"

#include <fmt/core.h>

#include <exception>
#include <thread>

#include "tests/support/pictures.hpp"

namespace camber::test {
namespace {

std::string wait_until(const std::string& condition) {
    return fmt::format("timeout 60 sh -c 'until {}; do sleep 0.1; done'", condition);
}

/// An X window dump of 32 bits a pixel, without the sidebar and the bars.
Image parse_xwd(const std::string& bytes, std::size_t scale) {
    const std::size_t sidebar_width = 285 * scale;
    const std::size_t bar = 28 * scale;
    const auto byte = [&](std::size_t at) { return static_cast<std::uint8_t>(bytes.at(at)); };
    const auto field = [&](std::size_t number) {
        std::size_t value = 0;
        for (std::size_t k = 0; k < 4; ++k) {
            value = value << 8U | byte(4 * number + k);
        }
        return value;
    };
    constexpr std::size_t color_size = 12;
    const std::size_t start = field(0) + color_size * field(19);
    Image image{std::max(field(4), sidebar_width) - sidebar_width, std::max(field(5), 2 * bar) - 2 * bar, {}};
    for (std::size_t k = 0; k < image.width * image.height; ++k) {
        const std::size_t at =
            start + (bar + k / image.width) * field(12) + field(11) / 8 * (sidebar_width + k % image.width);
        image.pixels.push_back({byte(at + 2), byte(at + 1), byte(at)});
    }
    return image;
}

}  // namespace

Desktop::Desktop(const Shell& shell, const std::string& arguments, std::size_t scale) : shell_(&shell), scale_(scale) {
    // Nothing outlives a test that crashes by more than the time limit.
    shell.must(
        "timeout 600 Xvfb -displayfd 3 -nolisten tcp -screen 0 1700x1300x24 3>display >/dev/null 2>&1 & echo $! "
        ">server; " +
        wait_until("test -s display"));
    environment_ =
        "export DISPLAY=:$(cat display) XDG_CONFIG_HOME=$PWD XDG_CACHE_HOME=$PWD XDG_STATE_HOME=$PWD "
        "PATH=$PWD/bin:$PATH; unset WAYLAND_DISPLAY; ";
    shell.must(environment_ + "openbox --startup \"touch $PWD/managed\" >/dev/null 2>&1 & " +
               wait_until("test -e managed"));
    shell.must(environment_ +
               fmt::format("xprop -root -f RESOURCE_MANAGER 8s -set RESOURCE_MANAGER 'Xft.dpi: {}'", 96 * scale));
    environment_ += "W=$(cat window 2>/dev/null); ";
    shell.must(R"(mkdir -p camber; test -e camber/viewer.json || echo '{"width": 800, "height": 600, "open_panels": {},
        "recent_files": [], "desktop_dialog": false, "ground": false}' >camber/viewer.json)");
    launch(arguments);
}

void Desktop::launch(const std::string& arguments) {
    const Shell& shell = *shell_;
    shell.must("rm -f status");
    // In a session of its own: drag() stops it, and the kernel hangs up on an orphaned process group with a stopped
    // member.
    shell.must(environment_ +
               fmt::format("(setsid --wait sh -c 'camber view --validate --size 800x600 --background FF00FF {} 2>log; "
                           "echo $? >status') >/dev/null 2>&1 & ",
                           arguments) +
               wait_until("xdotool search --onlyvisible --name \" - Camber\" >window"));
    if (!comes_to([](const Image& image) { return image.at(1, 1).green == 0 && image.at(1, 1).red > 100; })) {
        throw std::runtime_error("the viewer drew nothing: " + shell.read("log"));
    }
}

void Desktop::StopServer::operator()(const Shell* shell) const {
    const Outcome ending = shell->run("cat status log; kill $(cat server)");
    if (std::uncaught_exceptions() > 0) {
        fmt::print(stderr, "The viewer's exit status and messages:\n{}\n", ending.out);
    }
}

void Desktop::xdotool(const std::string& arguments) const {
    shell_->must(environment_ + "xdotool " + arguments);
}

int Desktop::send_signal(const std::string& name) const {
    shell_->must(environment_ + fmt::format("kill -{} $(xdotool getwindowpid $W); ", name) +
                 wait_until("test -s status"));
    return std::stoi(shell_->read("status"));
}

void Desktop::keys(const std::string& names) const {
    wait_until_idle();
    xdotool("windowactivate --sync $W key " + names);
}

void Desktop::command(const std::string& name) const {
    answer_dialog("ctrl+k", name);
}

void Desktop::click(int x, int y, const std::string& held) const {
    drag(1, x, y, x, y, held);
}

void Desktop::wait_until_idle() const {
    shell_->must(environment_ + R"sh(stat=/proc/$(xdotool getwindowpid $W)/stat; last=
        for _ in $(seq 400); do
            ticks=$(cut -d' ' -f14,15 $stat); [ "$ticks" != "$last" ] || exit 0; last=$ticks; sleep 0.3
        done; exit 1)sh");
}

// The viewer is halted meanwhile, so the whole gesture falls within one frame, as it may on a slow device.
void Desktop::drag(int button, int x, int y, int to_x, int to_y, const std::string& held) const {
    wait_until_idle();
    shell_->must(environment_ +
                 fmt::format("viewer=$(xdotool getwindowpid $W); kill -STOP $viewer; "
                             "xdotool {5} mousemove --window $W {1} {2} mousedown {0} sleep 0.1 "
                             "mousemove --window $W {3} {4} mouseup {0} {6} sleep 0.1; kill -CONT $viewer",
                             button, x, y, to_x, to_y, held.empty() ? "" : "keydown " + held,
                             held.empty() ? "" : "keyup " + held));
}

void Desktop::answer_dialog(const std::string& chord, const std::string& name) const {
    keys(chord);
    wait_until_idle();
    xdotool("type '" + name + "'");
    xdotool("key Return");
}

void Desktop::wait_for_title(const std::string& name) const {
    shell_->must(environment_ + wait_until(fmt::format("xdotool search --name \"^{} - Camber\"", name)));
}

Image Desktop::picture() const {
    return parse_xwd(shell_->must(environment_ + "xwd -nobdrs -silent -id $W"), scale_);
}

bool Desktop::comes_to(const std::function<bool(const Image&)>& condition) const {
    for (int attempt = 0; attempt < 600; ++attempt) {
        if (condition(picture())) {
            return true;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }
    return false;
}

Image Desktop::settled() const {
    Image last;
    int repeats = 0;
    const bool still = comes_to([&](const Image& image) {
        repeats = image.pixels == last.pixels ? repeats + 1 : 0;
        last = image;
        return repeats == 5;
    });
    if (!still) {
        throw std::runtime_error("the picture never stopped changing");
    }
    return last;
}

Outcome Desktop::quit() const {
    xdotool("windowactivate --sync $W key ctrl+q d");
    shell_->must(wait_until("test -s status"));
    return {std::stoi(shell_->read("status")), "", shell_->read("log")};
}

}  // namespace camber::test
