#pragma once

#include <camber/headless/studio.hpp>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "rendering/look.hpp"
#include "rendering/parallel_mesh.hpp"

namespace camber::cli {

enum class ExitStatus : std::uint8_t { done = 0, failure = 1, bad_usage = 2 };

struct Options;
using Command = void (*)(const Options&);

/// Everything that the command line can say. Each command accepts the part that applies to it.
struct Options {
    Command command = nullptr;
    std::vector<std::string> files;
    std::string output;
    std::string samples;
    bool json = false;

    std::optional<Beta> beta;
    std::optional<Tension> tension;
    std::optional<Blending> blending;
    std::optional<CageSurface> surface;
    std::optional<std::uint32_t> cage_limit;
    std::optional<double> seam_tolerance;
    bool ignore_trims = false;
    MeshOptions mesh{samples::default_crease_angle};
    bool bs = false;
    std::uint32_t subdivide = 0;
    std::uint32_t elevate = 0;
    std::optional<double> knot;

    std::optional<vulkan::Backend> backend;
    std::optional<decltype(Sampling::density)> density;
    std::optional<Diagonal> diagonal;
    Spacing spacing = Spacing::whole;
    std::optional<headless::DeviceNumber> device;
    bool validate = false;

    headless::CanvasOptions canvas;
    bool has_size = false;
    samples::Look look;  ///< The part of it that has no other member here.
    std::optional<samples::Shade> shade;
    bool legend = false;
    std::optional<std::uint32_t> frames;
    std::string shaders;
    std::string texture;
    std::string displace;
    std::optional<double> displace_scale;
    std::optional<Vec3> eye;
    std::optional<Vec3> target;
    std::optional<Vec3> up;
    std::optional<double> fov_degrees;
    bool orthographic = false;
};

/// The options; or, when help or a complaint has been printed, how to exit.
[[nodiscard]] std::variant<Options, ExitStatus> parse_command_line(std::span<const char* const> arguments);

}  // namespace camber::cli
